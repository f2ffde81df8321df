package driftlab.experiment;

import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Lookup;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.support.EvenSample;
import driftlab.theory.numeric.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where a problem reads a curve beyond its ends. */
public final class CurveRanges {
    private static final int MOST_POINTS = 64;

    private CurveRanges() {}

    /** The name under which a run counts such paths, beside the uses of the boundary rules. */
    public static String counter(String curve) {
        return "beyond: " + curve;
    }

    /** The readings that only the run can judge. The problem must be unrolled. */
    public static Stream<Lookup> ofStates(SdeProblem problem) {
        return all(problem)
                .filter(lookup -> lookup.argument().dependsOn(problem.equation().names())
                        || lookup.argument().isDrawn());
    }

    /** The names of the curves that the time or the parameters run beyond. */
    public static Stream<String> passed(Job job, int variant) {
        SdeProblem problem = job.problems().get(variant).unrolled(0);
        int[] points = job.problems().get(variant).pointsOf(0);
        return all(problem)
                .filter(lookup ->
                        !lookup.argument().dependsOn(problem.equation().names())
                                && !lookup.argument().isDrawn())
                .filter(lookup -> EvenSample.of(Math.min(MOST_POINTS, points.length), points.length)
                        .anyMatch(n -> {
                            Map<String, Double> parameters = job.parameters(variant, points[n]);
                            Formula beyond = new Formula(isBeyond(lookup).bind(parameters), List.of(Symbol.TIME));
                            double duration = problem.timing().duration().evaluate(parameters);
                            return IntStream.rangeClosed(0, 256)
                                    .anyMatch(k -> beyond.at(problem.timing().start() + duration * k / 256) != 0);
                        }))
                .map(lookup -> lookup.curve().name())
                .distinct();
    }

    public static Expr isBeyond(Lookup lookup) {
        double[] x = lookup.curve().x();
        double rounding = 1e-9 * (x[x.length - 1] - x[0]);
        return or(
                less(lookup.argument(), number(x[0] - rounding)),
                less(number(x[x.length - 1] + rounding), lookup.argument()));
    }

    public static Stream<Lookup> all(SdeProblem problem) {
        return Aggregate.bundle(problem.expressions()).find(Lookup.class).stream()
                .filter(lookup -> !lookup.argument().contains(node -> node instanceof Call || node instanceof Slot)
                        && !lookup.curve().name().endsWith("'"));
    }
}
