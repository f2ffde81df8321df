package driftlab.figure;

import driftlab.experiment.Design;
import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.figure.scene.Greek;
import driftlab.model.Statement;
import driftlab.support.Decimals;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One way in which the rows of a layer differ: by variant, along one line of the design, by site, or in time.
 *
 * @param stride for a line of the design, how many points pass before its values change
 */
record Dimension(Kind kind, List<String> names, int size, int stride) {
    enum Kind {
        VARIANT,
        SWEEP,
        SAMPLE,
        SITE,
        TIME
    }

    /** The variants, the lines of the design in their order, the indices, and the time. */
    static List<Dimension> all(Plan plan) {
        List<Dimension> all = new ArrayList<>();
        int stride = plan.job().design().size();
        all.add(new Dimension(
                Kind.VARIANT, List.of("variant"), plan.job().problems().size(), stride));
        for (Statement line : plan.experiment().statements()) {
            List<String> names = new ArrayList<>();
            int size = 0;
            if (line instanceof Experiment.Sweep sweep) {
                for (Experiment.Axis axis : sweep.axes()) {
                    names.add(axis.parameter().name());
                    size = axis.values().length;
                }
            } else if (line instanceof Experiment.Sample sample) {
                for (Experiment.Assign draw : sample.draws()) {
                    names.add(draw.name());
                }
                size = sample.count();
            }
            if (size > 0) {
                stride /= size;
                all.add(new Dimension(
                        line instanceof Experiment.Sweep ? Kind.SWEEP : Kind.SAMPLE, names, size, stride));
            }
        }
        plan.job()
                .problems()
                .get(0)
                .sized()
                .get(0)
                .sites()
                .indices()
                .keySet()
                .forEach(index -> all.add(new Dimension(Kind.SITE, List.of(index), Integer.MAX_VALUE, 1)));
        all.add(new Dimension(Kind.TIME, List.of("t"), Integer.MAX_VALUE, 1));
        return all;
    }

    static boolean isSampled(Plan plan) {
        return !plan.experiment().all(Experiment.Sample.class).isEmpty();
    }

    static List<String> variantNames(Plan plan) {
        return plan.job().problems().stream().map(SdeProblem::name).toList();
    }

    /** Names for distinct values, such as "σ = 0.5", with as many digits as tell them apart. */
    static List<String> titles(String name, double[] values) {
        Set<String> titles = new LinkedHashSet<>();
        for (int digits = 4; titles.size() < values.length && digits <= 17; digits++) {
            titles.clear();
            for (double value : values) {
                double shown = value == Math.rint(value) ? value : Decimals.round(value, digits);
                titles.add(Greek.letter(name) + " = " + Decimals.exact(shown).replace('-', '−'));
            }
        }
        return List.copyOf(titles);
    }

    /** Whether values span decades, and their middle one lies nearer to the middle of a log axis. */
    static boolean isGeometric(double[] any) {
        double[] values = Sorted.distinct(any);
        int n = values.length;
        return n > 2 && values[0] > 0 && values[n - 1] >= 30 * values[0] && values[(n - 1) / 2] < values[n - 1] / 5;
    }

    int index(LayerRows rows, int row) {
        return switch (kind) {
            case VARIANT -> rows.variant(row);
            case TIME -> rows.timeIndex(row);
            case SITE -> rows.site(row, names.get(0));
            default -> rows.point(row) / stride % size;
        };
    }

    /** For each row, the value of one of this dimension's names. */
    double[] values(String name, LayerRows rows) {
        Design design = rows.layer.plan.job().design();
        int column = design.names().indexOf(name);
        double[] values = new double[rows.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = kind == Kind.TIME
                    ? rows.time(row)
                    : kind == Kind.SITE ? index(rows, row) : design.rows().get(rows.point(row))[column];
        }
        return values;
    }
}
