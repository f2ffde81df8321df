package driftlab.figure;

import driftlab.figure.chart.Colors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Hands out the colours of one plot. A name keeps its colour in every layer and panel. */
final class Palette {
    private final List<Integer> free = new ArrayList<>(Colors.SERIES);
    private final Map<String, Integer> colors = new HashMap<>();
    private final Map<String, Integer> ordinals = new HashMap<>();

    /** Keeps a colour from being handed out, while there are others. */
    void reserve(int color) {
        free.remove(Integer.valueOf(color));
    }

    /** Gives a name a colour, unless either is taken. */
    void prefer(String name, int color) {
        if (!colors.containsKey(name) && free.remove(Integer.valueOf(color))) {
            colors.put(name, color);
        }
    }

    int color(String name) {
        Integer color = colors.get(name);
        if (color == null) {
            if (free.isEmpty()) {
                free.addAll(Colors.SERIES);
            }
            color = free.remove(0);
            colors.put(name, color);
        }
        return color;
    }

    /** The number of a series, which picks its dash and marker. */
    int ordinal(String name) {
        ordinals.putIfAbsent(name, ordinals.size());
        return Objects.requireNonNull(ordinals.get(name));
    }
}
