package driftlab.tuning;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.multiply;

import driftlab.accuracy.BiasCheck;
import driftlab.accuracy.RerunBudget;
import driftlab.accuracy.Tolerance;
import driftlab.analysis.SingularStart;
import driftlab.experiment.Job;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.Timing;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.scheme.Schemes;
import driftlab.support.RoundNumbers;
import java.util.Arrays;
import java.util.List;

/**
 * Proposes a step at which every bias is well below its standard error, by the {@link BiasCheck} of pilots at a few points.
 * It only guesses: the check of the run itself has the last word.
 */
record StepSelection(Pilot pilot, Readout readout, double mostSteps) {
    StepSelection(Pilot pilot, Readout readout) {
        this(
                pilot,
                readout,
                pilot.problem().isRandom()
                        ? MOST_STEPS
                        : Math.max(
                                MOST_STEPS,
                                Math.min(
                                        MOST_OF_ONE_PATH,
                                        4
                                                * MOST_OF_ONE_PATH
                                                / pilot.problem().equation().size())));
    }

    /** A better step aims at a sixth of this: a quarter of a standard error, or a millionth of the value. */
    private static final Tolerance AIM = new Tolerance(1.5, 6e-6);

    /** A run of more path-steps than this aims at a bias up to so many times as large, if that makes it shorter. */
    private static final double SHORT_RUN = 5e7;

    private static final double RELAXATION = 3;

    /** The share of a run's own budget for reruns that one pilot may use, and the path-steps of a run below which it gets less. */
    private static final double BUDGET = 0.125;

    private static final double CHEAP_RUN = 4e6;

    private static final double MOST_STEPS = 1 << 17;

    /** A small model with nothing random in it has one path, which may be far longer. */
    private static final double MOST_OF_ONE_PATH = 1 << 21;

    private static final long PILOT_PATHS = 512;

    /** A large model's pilot has fewer paths: the fewest hold about so many states in all. */
    private static final long PILOT_STATES = 4096;

    /** The bias is extrapolated to steps down to this share of the last one tried. */
    private static final double FURTHEST = 1.0 / 16;

    /**
     * @param step in units
     * @param converges false where finer steps brought a bias no nearer to its tolerance, as when the value is all bias
     * @param settled false if the search ran into the finest step, or paths failed
     */
    record Choice(double step, boolean converges, boolean settled) {}

    /** What the step is counted in: 1, or the run's length where that differs from point to point. */
    Expr unit() {
        Expr until = pilot.problem().timing().duration();
        return pilot.problem().parameters().inlined(until) instanceof Constant ? ONE : until;
    }

    Choice choose(TimeScales scales) {
        Timing timing = pilot.problem()
                .timing()
                .withControl(pilot.problem().timing().control().limitedTo(2 * mostSteps));
        double end = unit().is(1) ? timing.duration().evaluate(pilot.job().parameters(pilot.variant(), 0)) : 1;
        double finest = end / mostSteps;
        // Steps that skip a forcing's period agree with each other, so the first must already follow it.
        double fewest = Math.max(
                Math.max(20, 2 * scales.forcedTurns()),
                timing.isAdaptive() || pilot.problem().scheme().equals(Schemes.FOR_STIFFNESS)
                        ? 0
                        : Math.min(4096, 2 * scales.turns()));
        double step =
                RoundNumbers.atMost(Math.max(finest / 2, Math.min(end / fewest, unit().is(1) ? timing.every() : 1)));
        double ownFailures = isSingularAtStart() ? Double.POSITIVE_INFINITY : Double.NaN;
        double shareBefore = 0;
        int stalls = 0;
        for (int guesses = 0; step > finest && stalls < 2; ) {
            Job trial = pilot.trial(timing.withStep(multiply(step, unit())), "step");
            List<PointResult> results = run(trial, scales.points());
            if (timing.isAdaptive()) {
                trial = Pilot.withOwnSteps(trial, results);
                if (trial.steps(0, scales.points().get(0)) > mostSteps || failures(results) > 0) {
                    return new Choice(step, false, false);
                }
            }
            double failed = failures(results);
            if (failed > 0 && Double.isNaN(ownFailures)) {
                // Paths that fail at the finest step too do so by the model's own doing.
                ownFailures =
                        failures(run(pilot.trial(timing.withStep(multiply(finest, unit())), "step"), scales.points()));
            }
            if (failed > ownFailures + 3 * Math.sqrt(ownFailures)) {
                step = RoundNumbers.atMost(step / 4);
                continue;
            }
            List<Accuracy.Finding> findings = new BiasCheck(
                            trial, 0, readout, AIM, pilot.engine(), new RerunBudget(trial, budgetShare(trial)))
                    .ofPilot(results);
            double share = share(findings, trial.totalSteps() * RerunBudget.weight(pilot.problem()));
            boolean doubtful = findings.stream()
                    .anyMatch(each -> each.bias().least() == 0 && each.bias().most() > 1.5 * each.allowed());
            if (doubtful && share > 0.5 && guesses++ < 2) {
                step = RoundNumbers.atMost(step / 2);
            } else if (share >= FURTHEST) {
                return new Choice(
                        RoundNumbers.atMost(Math.max(finest, step * share)),
                        true,
                        failed == 0 && step * share >= finest);
            } else {
                stalls = share < 2 * shareBefore && share > shareBefore / 2 ? stalls + 1 : 0;
                shareBefore = share;
                step = RoundNumbers.atMost(step * Math.max(4 * share, FURTHEST));
            }
        }
        return new Choice(RoundNumbers.atMost(finest), stalls == 0, false);
    }

    /** Where many short paths make a cheap run, a finer step costs less than the reruns that would show it to be needless. */
    private double budgetShare(Job trial) {
        SdeProblem problem = pilot.problem();
        if (!problem.isRandom()) {
            return 1;
        }
        return Arrays.stream(problem.paths()).allMatch(paths -> paths >= PILOT_PATHS)
                ? BUDGET * Math.max(0.1, Math.min(1, trial.totalSteps() / CHEAP_RUN))
                : BUDGET;
    }

    /** The share of a trial's step that the findings ask for, given the work of a run at that step. */
    private static double share(List<Accuracy.Finding> findings, double work) {
        double strict = 1;
        double relaxed = 1;
        for (Accuracy.Finding each :
                findings.stream().filter(finding -> finding.betterStep() > 0).toList()) {
            strict = Math.min(strict, each.betterStep());
            relaxed = Math.min(
                    relaxed,
                    each.betterStep()
                            * StrictMath.pow(
                                    RELAXATION,
                                    1 / (each.bias().order() > 0.5 ? each.bias().order() : 0.5)));
        }
        return Math.max(strict, Math.min(relaxed, work / SHORT_RUN));
    }

    private static double failures(List<PointResult> results) {
        return (double) results.stream().mapToLong(PointResult::failed).sum();
    }

    private List<PointResult> run(Job trial, List<Integer> points) {
        SdeProblem problem = pilot.problem();
        long fewest = Math.max(
                4, Math.min(PILOT_PATHS / 8, PILOT_STATES / problem.equation().size()));
        long[] paths = new long[trial.design().size()];
        points.forEach(point ->
                paths[point] = problem.isRandom() ? Math.max(fewest, Math.min(problem.paths()[point], 8 * fewest)) : 1);
        return pilot.run(trial, paths, problem.columns(), problem.recorded());
    }

    private boolean isSingularAtStart() {
        return SingularStart.find(
                        pilot.problem().dynamics(),
                        pilot.problem().pointsOf(0),
                        point -> pilot.job().parameters(pilot.variant(), point))
                .isPresent();
    }
}
