package driftlab.tuning;

import driftlab.experiment.CentralDifference;
import driftlab.experiment.Column;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.results.PointResult;
import driftlab.statistics.Moments;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Narrows each central difference until its bias should be half of its standard error. It goes no further, as the variance of a
 * measure that jumps grows as the width shrinks.
 */
record WidthSelection(Pilot pilot, Timing timing, List<Integer> points) {
    private static final long PILOT_PATHS = 2048;
    private static final long PILOT_STATES = 1 << 15;
    private static final int MOST_ROUNDS = 5;

    /** The bias is extrapolated to widths down to this share of the last one tried. */
    private static final double FURTHEST = 1.0 / 8;

    /** The problem's columns at the chosen widths. */
    List<Column> columns() {
        Map<Call, Double> shares = new HashMap<>();
        CentralDifference.in(pilot.problem().columns().stream()).forEach(call -> shares.put(call, share(call)));
        return pilot.problem().columns().stream()
                .map(column -> column.with(
                        CentralDifference.widened(column.value(), call -> Objects.requireNonNull(shares.get(call)))))
                .toList();
    }

    private double share(Call call) {
        SdeProblem problem = pilot.problem();
        long most = Math.max(
                32, Math.min(PILOT_PATHS, PILOT_STATES / problem.equation().size()));
        long[] paths = new long[pilot.job().design().size()];
        points.forEach(point ->
                paths[point] = problem.isRandom() ? Math.max(32, Math.min(most, problem.paths()[point])) : 1);
        double share = 1;
        for (int round = 0; round < MOST_ROUNDS; round++, share *= FURTHEST) {
            double tried = share;
            Expr narrow = CentralDifference.widened(call, same -> tried);
            List<Column> columns = Stream.of(
                            narrow,
                            CentralDifference.widened(narrow, same -> 2),
                            CentralDifference.truncationError(narrow))
                    .map(e -> Column.unlisted(problem.columns().get(0).name(), e))
                    .toList();
            double next = pilot.run(pilot.trial(timing, "width"), paths, columns, List.of()).stream()
                    .mapToDouble(this::narrowing)
                    .min()
                    .orElse(1);
            if (next >= FURTHEST) {
                return Math.scalb(share, Math.getExponent(Math.min(1, next * Math.sqrt(2))));
            }
        }
        return share;
    }

    private double narrowing(PointResult result) {
        Moments narrow = result.column(0);
        Moments bias = result.column(2);
        boolean scatters = bias.count() > 1 && narrow.sd() > 0;
        double most = Math.abs(bias.mean()) + (scatters ? 2 * bias.se() : 0);
        double aim = Math.max(
                scatters
                        ? 0.5 * narrow.sd() / Math.sqrt((double) pilot.problem().paths()[result.point()])
                        : 0,
                1e-5 * Math.abs(narrow.mean()));
        double growth = scatters
                ? Math.max(
                        0,
                        Math.min(
                                1, StrictMath.log(narrow.sd() / result.column(1).sd()) / StrictMath.log(2)))
                : 0;
        // Where no path has changed, a narrower difference would see even less.
        return most > 0 && narrow.mean() != 0 ? StrictMath.pow(aim / most, 1 / (2 + growth)) : 1;
    }
}
