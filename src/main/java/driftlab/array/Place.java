package driftlab.array;

import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Where an expression is being unrolled.
 *
 * @param bound the site at which each index stands
 * @param at the line that is blamed where the expression itself has no position
 */
public record Place(Map<String, Integer> bound, Position at) {
    public static Place outside(Position at) {
        return new Place(Map.of(), at);
    }

    public Place with(List<String> indices, int[] site) {
        Map<String, Integer> all = new HashMap<>(bound);
        for (int k = 0; k < site.length; k++) {
            all.put(indices.get(k), site[k]);
        }
        return new Place(all, at);
    }

    /** The site at which some indices stand. An expression that has them is refused where one of them stands at none. */
    int[] site(List<String> indices, Expr e) {
        for (String index : indices) {
            if (!bound.containsKey(index)) {
                throw unbound(index, e);
            }
        }
        return indices.stream().mapToInt(index -> bound.getOrDefault(index, 0)).toArray();
    }

    /** As " where i = 3". */
    String text() {
        return bound.isEmpty()
                ? ""
                : new TreeMap<>(bound)
                        .entrySet().stream()
                                .map(each -> each.getKey() + " = " + each.getValue())
                                .collect(Collectors.joining(", ", " where ", ""));
    }

    private BadInput unbound(String index, Expr e) {
        String text = e instanceof Slot ? "a recorded field" : Prose.shortened(e.toString(), 40);
        String name = e instanceof Symbol && !text.equals(index) ? text : "x";
        String combine = "average(" + name + ", over: " + index + ")";
        if (bound.isEmpty()) {
            return new BadInput(
                    at,
                    text + " has a value for each site of " + index + ", but one number is needed here",
                    "Pick a site, as in " + name + "[1], or combine them, as in " + combine
                            + ". To declare an array, add over: " + index);
        }
        String other = new TreeSet<>(bound.keySet()).first();
        return new BadInput(
                at,
                text + " runs over " + index + ", but this runs over "
                        + String.join(" and ", new TreeSet<>(bound.keySet())),
                "Write " + name + "[" + other + "] if the two are of one size, or combine the sites, as in " + combine
                        + ".");
    }
}
