package driftlab.figure;

import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Timing;
import driftlab.source.BadInput;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.StringJoiner;

/** The panels that {@code panels:} asks for: one for each value of one name, or of two. With none, there is one. */
final class Facets {
    static final int MOST = 48;

    /**
     * One name's values.
     *
     * @param indices for each variant and point, which value it has; empty for the time
     */
    private record Split(String name, List<String> titles, int[] indices) {}

    private final List<Split> splits = new ArrayList<>();
    private final int points;

    Facets(OptionReader given, Plan plan) {
        points = plan.job().design().size();
        List<String> names = given.names("panels");
        List<String> known = new ArrayList<>(plan.shownParameters());
        known.addAll(plan.hasVariants() ? List.of("variant") : List.of());
        known.addAll(plan.recordedNames().isEmpty() ? List.of() : List.of("t"));
        if (names.size() > 2 || new HashSet<>(names).size() < names.size()) {
            throw given.mismatch("panels", "one name, or two for rows and columns", "");
        }
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInput(
                        given.at(),
                        "there can be no panels by '" + name + "', as this experiment does not vary it",
                        known.isEmpty() ? "Leave out panels:" : Spelling.suggest(name, known));
            }
            splits.add(split(name, plan, given));
        }
    }

    private Split split(String name, Plan plan, OptionReader given) {
        Job job = plan.job();
        int[] indices = new int[job.problems().size() * points];
        if (name.equals("variant")) {
            Arrays.setAll(indices, i -> i / points);
            return new Split(name, Dimension.variantNames(plan), indices);
        }
        double[] values = new double[indices.length];
        Arrays.setAll(
                values,
                i -> 0.0
                        + (name.equals("t")
                                        ? job.problems()
                                                .get(i / points)
                                                .timing()
                                                .until()
                                        : symbol(name))
                                .evaluate(job.parameters(i / points, i % points)));
        if (Arrays.stream(values).anyMatch(value -> !Double.isFinite(value))) {
            throw new BadInput(
                    given.at(), "there can be no panels by " + name + ", which is not finite everywhere", "");
        }
        double[] distinct = Sorted.distinct(values);
        if (name.equals("t")) {
            Timing timing = job.problems().get(0).timing();
            limit(timing.recordCount(distinct[distinct.length - 1]), given);
            return new Split(
                    name, Dimension.titles(name, timing.recordTimes(distinct[distinct.length - 1])), new int[0]);
        }
        limit(distinct.length, given);
        Arrays.setAll(indices, i -> Arrays.binarySearch(distinct, values[i]));
        return new Split(name, Dimension.titles(name, distinct), indices);
    }

    static void limit(double panels, OptionReader given) {
        if (panels > MOST) {
            throw new BadInput(
                    given.at(),
                    "this figure would have " + Prose.count((long) panels, "panel") + ", and at most " + MOST
                            + " can be read",
                    "Take panels by a name with fewer values, or show it with color: or a colorMap.");
        }
    }

    int count() {
        int count = 1;
        for (Split split : splits) {
            count *= split.titles.size();
        }
        return count;
    }

    /** How many values the second name has; 0 if there is none. */
    int columns() {
        return splits.size() == 2 ? splits.get(1).titles.size() : 0;
    }

    boolean areBy(String name) {
        for (Split split : splits) {
            if (split.name.equals(name)) {
                return true;
            }
        }
        return false;
    }

    String title(int facet) {
        StringJoiner title = new StringJoiner(", ");
        for (int s = 0; s < splits.size(); s++) {
            title.add(splits.get(s).titles.get(index(facet, s)));
        }
        return title.toString();
    }

    private int index(int facet, int split) {
        return splits.size() == 1 ? facet : split == 0 ? facet / columns() : facet % columns();
    }

    /** The rows of each panel. Those that have no time belong to every time. */
    List<int[]> partition(LayerRows rows) {
        List<int[]> all = new ArrayList<>();
        for (int facet = 0; facet < count(); facet++) {
            Indices own = new Indices();
            for (int row = 0; row < rows.size(); row++) {
                if (holds(facet, rows, row)) {
                    own.put(row);
                }
            }
            all.add(own.toArray());
        }
        return all;
    }

    private boolean holds(int facet, LayerRows rows, int row) {
        for (int s = 0; s < splits.size() && rows.layer.data == null; s++) {
            int[] indices = splits.get(s).indices;
            if (indices.length > 0
                    ? indices[rows.variant(row) * points + rows.point(row)] != index(facet, s)
                    : rows.hasTimes() && rows.timeIndex(row) != index(facet, s)) {
                return false;
            }
        }
        return true;
    }
}
