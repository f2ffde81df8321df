package driftlab.script;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes. It beats the scenario, the script and the variants.
 *
 * @param experiment the one experiment to keep
 * @param sets lines such as "a=2" or "b=3*a"
 * @param unchecked whether the accuracy check is skipped
 */
public record Overrides(
        @Nullable String experiment,
        List<String> sets,
        @Nullable Long paths,
        @Nullable Long seed,
        boolean unchecked) implements Serializable {
    public static final Overrides NONE = new Overrides(null, List.of(), null, null, false);

    public Overrides {
        sets = List.copyOf(sets);
    }

    public Overrides withExperiment(@Nullable String name) {
        return new Overrides(name, sets, paths, seed, unchecked);
    }

    /** As plain text for a manifest: one flag and its value in each line, such as "--set a=2". */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (experiment != null) {
            lines.add("--experiment " + experiment);
        }
        sets.forEach(set -> lines.add("--set " + set));
        if (paths != null) {
            lines.add("--paths " + paths);
        }
        if (seed != null) {
            lines.add("--seed " + seed);
        }
        if (unchecked) {
            lines.add("--unchecked");
        }
        return lines;
    }

    /** Reads what {@link #lines} wrote. */
    public static Overrides parse(List<String> lines) {
        String experiment = null;
        List<String> sets = new ArrayList<>();
        Long paths = null;
        Long seed = null;
        for (String line : lines) {
            int space = line.indexOf(' ');
            String value = line.substring(space + 1);
            switch (space < 0 ? line : line.substring(0, space)) {
                case "--unchecked" -> {}
                case "--experiment" -> experiment = value;
                case "--set" -> sets.add(value);
                case "--paths" -> paths = whole(value, line);
                case "--seed" -> seed = whole(value, line);
                default -> throw new BadInput(Position.of(line), "this is not an override", "");
            }
        }
        return new Overrides(experiment, sets, paths, seed, lines.contains("--unchecked"));
    }

    private static long whole(String value, String line) {
        try {
            return Long.parseLong(value);
        } catch (NumberFormatException e) {
            throw new BadInput(Position.of(line), "a whole number is needed here", "");
        }
    }
}
