package driftlab.accuracy;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.TheoryValues;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.results.SampleCheck;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.statistics.ParetoTail;
import driftlab.support.Decimals;
import driftlab.theory.numeric.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges whether each mean has an honest standard error: by the tail of its sample, and beside the equations. */
public record SampleChecks(Job job, int variant, VariantResults results) {
    private static final int FEWEST_FOR_A_TAIL = 50;
    private static final int FEWEST_FOR_THEORY = 100;
    private static final int MOST_SOLVED = 4;
    private static final int MOST_CONFIRMED = 16;
    private static final int MOST_SOLVED_FOR_TAILS = 8;
    private static final double UNRELIABLE_SHAPE = 0.7;
    private static final int FEW = 5;

    /** By how many standard errors a sample must miss, as a bias of three may have passed. */
    private static final double DISAGREEMENT = 5;

    /** The Kolmogorov equation is solved to about this share of the quantity's size. */
    private static final double SOLVER_ERROR = 1e-3;

    public List<SampleCheck> all() {
        SdeProblem problem = results.problem();
        List<SampleCheck> checks = new ArrayList<>();
        int solved = 0;
        for (int c = 0; c < problem.columns().size() && problem.isRandom(); c++) {
            Column column = problem.columns().get(c);
            if (column.isMeasure()
                    || column.purpose() == Column.Purpose.END_OF_RECORD
                    || (column.isAsked() && isAveraged(c))) {
                Optional<Call> exact = solved < MOST_SOLVED ? counterpart(column.value()) : Optional.empty();
                solved += exact.isPresent() ? 1 : 0;
                checks.addAll(ofColumn(c, exact));
            }
        }
        return checks;
    }

    /**
     * Clears the numbers that the reruns left open, where these point to no large bias and the equations confirm the number itself.
     * Reruns cannot bound a bias that shrinks very slowly, as that of reaching a square-root bound does.
     */
    public List<Accuracy.Finding> confirmed(List<Accuracy.Finding> findings) {
        Predicate<Accuracy.Finding> open = each -> each.verdict() == Accuracy.Verdict.NOT_KNOWN
                && each.point() >= 0
                && Double.isNaN(each.label().time())
                && Math.abs(each.bias().value()) <= each.allowed()
                && each.bias().least() <= each.allowed() / 4;
        if (findings.stream().anyMatch(each -> each.verdict() != Accuracy.Verdict.SMALL && !open.test(each))
                || findings.stream()
                                .filter(open)
                                .map(Accuracy.Finding::point)
                                .distinct()
                                .count()
                        > MOST_CONFIRMED) {
            return findings;
        }
        Map<Integer, TheoryValues.AtPoint> theories = new HashMap<>();
        return findings.stream()
                .map(each -> {
                    double exact = open.test(each)
                            ? exactValue(
                                    each.label(),
                                    theories.computeIfAbsent(
                                            each.point(),
                                            point -> results.at(point).theory()))
                            : Double.NaN;
                    double error = Math.abs(each.value() - exact) + SOLVER_ERROR / 10 * Math.abs(exact);
                    return error <= each.allowed()
                            ? each.judged(
                                    new Accuracy.Bias(each.value() - exact, 0, error, Double.NaN),
                                    each.reruns(),
                                    Accuracy.Verdict.SMALL)
                            : each;
                })
                .toList();
    }

    private double exactValue(Accuracy.Label label, TheoryValues.AtPoint theory) {
        Call call = results.problem().columns().stream()
                .filter(column -> column.isAsked() && column.name().equals(label.quantity()))
                .findFirst()
                .flatMap(column -> counterpart(column.value()))
                .filter(found -> found.form() == Form.EXPECTED)
                .orElse(null);
        if (call == null || !List.of("mean", Statistics.SD).contains(label.statistic())) {
            return Double.NaN;
        }
        double mean = theory.answer(call).value();
        return label.statistic().equals("mean")
                ? mean
                : Math.sqrt(theory.answer(Call.of(
                                Form.EXPECTED,
                                call.argument(0),
                                Exprs.square(Exprs.subtract(call.argument(1), Exprs.number(mean)))))
                        .value());
    }

    /** Says where a sample at the end, or after a burn-in, is not yet that of the stationary law. */
    public List<String> transients() {
        List<String> notes = new ArrayList<>();
        SdeProblem problem = results.problem();
        for (int c = 0;
                c < problem.columns().size()
                        && (problem.hasNoise() || problem.timing().isExact());
                c++) {
            if (problem.columns().get(c).isMeasure()
                    && problem.columns().get(c).value() instanceof Call call
                    && (call.form().reads(Form.Reading.INSTANT) || call.form().reads(Form.Reading.INTEGRAL))) {
                transientOf(c, call).ifPresent(notes::add);
            }
        }
        return notes;
    }

    private Optional<String> transientOf(int column, Call measure) {
        Call stationary = Call.of(
                Form.STATIONARY_MEAN, measure.argument(measure.arguments().size() - 1));
        boolean hasBurnIn = measure.option("from").isPresent() && hasOneDegreeOfFreedom();
        for (PointResult point : results.points()) {
            double exact = valueOf(
                    stationary,
                    point,
                    hasBurnIn && point.point() == results.points().size() / 2);
            if (disagrees(point, column, exact)) {
                return Optional.of("The mean of "
                        + results.problem().columns().get(column).name() + " is "
                        + Decimals.rounded(point.column(column).mean(), 4) + " ± "
                        + Decimals.rounded(point.column(column).se(), 2) + " at " + job.describe(variant, point.point())
                        + ", but the stationary mean is " + Decimals.rounded(exact, 4)
                        + ". If that is what is wanted, run for longer.");
            }
        }
        return Optional.empty();
    }

    private List<SampleCheck> ofColumn(int column, Optional<Call> counterpart) {
        List<SampleCheck> checks = new ArrayList<>();
        double caution = 1 + Math.sqrt(2 * StrictMath.log(results.points().size()));
        SdeProblem problem = results.problem();
        Convergence convergence =
                Convergence.of(problem, problem.columns().get(column).value(), Convergence.start(job, variant));
        boolean mayBeHeld = mayBeHeld(problem.columns().get(column).value());
        int solvedForTails = 0;
        for (PointResult point : results.points()) {
            double[] sorted = Arrays.stream(point.tally().values()[column])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            boolean isRounding = sorted.length > 0
                    && convergence.cancels()
                    && sorted[sorted.length - 1] - sorted[0] < 1e-11 * convergence.scale();
            ParetoTail tail = sorted.length < FEWEST_FOR_A_TAIL || isRounding ? null : ParetoTail.of(sorted);
            boolean heavy = tail != null && isHeavy(tail, sorted, caution);
            boolean allHeld = tail != null && mayBeHeld && sorted[0] == sorted[sorted.length - 1];
            boolean solve = point.point() == results.points().size() - 1
                    || ((heavy || allHeld) && solvedForTails++ < MOST_SOLVED_FOR_TAILS);
            double exact = counterpart.map(call -> valueOf(call, point, solve)).orElse(Double.NaN);
            // Only the equations can tell rare survivors from none.
            heavy |= allHeld && !Double.isNaN(exact);
            Moments moments = point.column(column);
            // The equations can vouch for a mean that is precise, or show that all of it is next to nothing.
            boolean confirmed = Math.abs(moments.mean() - exact)
                    <= Math.max(
                            moments.se() < 0.03 * Math.abs(exact) ? 3 * moments.se() : 0, 1e-4 * convergence.scale());
            if (tail != null || !Double.isNaN(exact)) {
                checks.add(new SampleCheck(
                        variant,
                        point.point(),
                        problem.columns().get(column),
                        tail,
                        heavy && !confirmed,
                        exact,
                        !(heavy && confirmed) && disagrees(point, column, exact)));
            }
        }
        return checks;
    }

    /** Whether it is a value of a state that a rule absorbs. If no path survived, its mean is carried by those that were not drawn. */
    private boolean mayBeHeld(Expr column) {
        return column instanceof Call call
                && call.form().reads(Form.Reading.INSTANT)
                && !(call.argument(call.arguments().size() - 1) instanceof Binary test
                        && test.op().isCondition())
                && results.problem().equation().states().stream()
                        .anyMatch(state -> BoundaryCondition.mayAbsorb(state) && call.dependsOn(state.name()));
    }

    /** Whole numbers that differ by 1 at most are conditions, whose rare values the standard error allows for. */
    private static boolean isHeavy(ParetoTail tail, double[] sorted, double caution) {
        double range = sorted[sorted.length - 1] - sorted[0];
        boolean isCondition = range <= 1 && Arrays.stream(sorted).allMatch(x -> x == Math.rint(x));
        if (isCondition || range <= 1e-9 * Math.abs(sorted[0])) {
            return false;
        }
        if (Double.isNaN(tail.shape())) {
            double median = sorted[sorted.length / 2];
            return tail.outliers() <= FEW
                    && Arrays.stream(sorted).map(x -> Math.abs(x - median)).sum()
                            > 0.1 * sorted.length * Math.abs(median);
        }
        return tail.carriers() <= Math.max(2, sorted.length / 200)
                && tail.shape() > UNRELIABLE_SHAPE
                && tail.shape() - caution * tail.standardError() > 0.5
                && range > 1e-4 * sorted.length * Math.abs(sorted[sorted.length / 2]);
    }

    private boolean isAveraged(int column) {
        return results.readout().quantities().stream()
                .flatMap(quantity -> ColumnEstimates.statisticsIn(quantity.formula()).stream())
                .anyMatch(call -> call.form() == Form.MEAN && Reference.COLUMN.indexIn(call.argument(0)) == column);
    }

    /** The value from the equations that is a column's mean, where they have one. */
    private Optional<Call> counterpart(Expr column) {
        Expr end = results.problem().timing().until();
        if (column.contains(Form.Kind.DIFFERENCE::matches)
                || !hasOneDegreeOfFreedom()
                || !(results.problem().hasNoise() || results.problem().timing().isExact())) {
            return Optional.empty();
        }
        if (!column.contains(Form.Kind.MEASURE::matches)) {
            return Optional.of(Call.of(Form.EXPECTED, end, column));
        }
        if (column instanceof Call call && call.form().reads(Form.Reading.INSTANT)) {
            return Optional.of(Call.of(
                    Form.EXPECTED,
                    call.times().stream().findFirst().orElse(end),
                    call.argument(call.arguments().size() - 1)));
        }
        return column instanceof Call call
                        && call.form() == Form.FIRST_TIME
                        && call.options().isEmpty()
                ? Optional.of(Call.of(Form.MEAN_FIRST_TIME, call.argument(0)))
                : Optional.empty();
    }

    private boolean hasOneDegreeOfFreedom() {
        Equation equation = results.problem().equation();
        return equation.size() - equation.conserved().size() == 1
                && results.problem().sized().get(0).sites().isEmpty();
    }

    /** What the script has had worked out, or else what is solved for here if asked; NaN where there is no value. */
    private double valueOf(Call call, PointResult point, boolean solve) {
        Answer known = point.answers().get(call);
        if (known != null || !solve || point.paths() < FEWEST_FOR_THEORY) {
            return known == null ? Double.NaN : known.value();
        }
        return results.at(point.point()).theory().answer(call).value();
    }

    private static boolean disagrees(PointResult point, int column, double exact) {
        Moments moments = point.column(column);
        if (moments.count() < Math.max(FEWEST_FOR_THEORY, point.paths())) {
            return false;
        }
        // A rare event may not have shown in the sample's own variance.
        boolean isProbability = exact >= 0
                && exact <= 1
                && Stream.of(moments.min(), moments.max()).allMatch(x -> x == 0 || x == 1);
        double error = Math.max(
                moments.se(),
                isProbability
                        ? Math.sqrt((exact * (1 - exact) + 1 / (double) point.paths()) / (double) point.paths())
                        : 0);
        double gap = Math.abs(moments.mean() - exact);
        return gap > DISAGREEMENT * error + SOLVER_ERROR * (Math.abs(exact) + moments.sd()) + 1e-8;
    }
}
