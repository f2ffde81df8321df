package driftlab.tuning;

import driftlab.accuracy.RerunBudget;
import driftlab.analysis.BoundaryClass;
import driftlab.experiment.Job;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.StepControl;
import driftlab.experiment.Timing;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.scheme.Schemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where fixed steps of the usual scheme would be dear, it tries other schemes and steps that adapt, and takes the cheapest. */
record MethodSelection(Pilot pilot, Readout readout, TimeScales scales) {
    /** A run of fewer path-steps than this is not worth further pilots. */
    private static final double CHEAP = 1.5e8;

    private static final double FEW_STEPS = 1000;

    /** An alternative must promise this saving, as its cost is known only roughly. */
    private static final double SAVING = 2;

    /** So many of its time scales in a run make a state fast. */
    private static final double FAST = 100;

    private static final double IMPLICIT_STEP = 6;
    private static final long COUNTED_PATHS = 32;

    /** A problem whose step is still open, and the step that it should get. */
    record Method(SdeProblem problem, StepSelection.Choice choice, double cost) {}

    Method choose() {
        Method best = tried(pilot.problem(), new StepSelection(pilot, readout));
        double steps = stepsPerPath(best.choice.step());
        if (best.choice.settled() && (best.cost < CHEAP || steps < FEW_STEPS)) {
            return best;
        }
        return cheapest(best);
    }

    /** Another method, if any does better than a chosen step that failed its check and cannot be refined to this one. */
    Optional<Method> insteadOf(double step) {
        Timing timing =
                pilot.problem().timing().withStep(Exprs.multiply(step, new StepSelection(pilot, readout).unit()));
        Method failed = new Method(
                pilot.problem(),
                new StepSelection.Choice(step, true, false),
                pilot.trial(timing, "").totalSteps() * RerunBudget.weight(pilot.problem()));
        return Optional.of(cheapest(failed))
                .filter(method -> method.choice.settled() && method.cost < failed.cost / SAVING);
    }

    private Method cheapest(Method usual) {
        Method best = usual;
        double steps = stepsPerPath(best.choice.step());
        List<SdeProblem> others = new ArrayList<>();
        SdeProblem problem = pilot.problem();
        // A splitting parts a state's inflow from its outflow. Where both are fast, their errors add up over the run.
        if (problem.scheme().isAutomatic()
                && problem.scheme().scheme().keepsDomains()
                && problem.equation().size() > 1
                && scales.turns() > FAST
                && !problem.dynamics().hasBoundary(BoundaryClass::isRough)
                && Schemes.FOR_FAST_EXCHANGE
                        .scheme()
                        .refusal(problem.dynamics())
                        .isEmpty()) {
            others.add(problem.withScheme(Schemes.FOR_FAST_EXCHANGE));
        }
        // It damps the noise of a state that relaxes within a step, so only the quiet states may be the stiff ones.
        if (problem.scheme().isAutomatic()
                && scales.turns() > (best.choice.settled() ? 0.02 * steps : FAST)
                && scales.turns() > 20 * scales.noisyTurns()
                && !problem.dynamics().hasBoundary(BoundaryClass::isSingular)) {
            others.add(problem.withScheme(Schemes.FOR_STIFFNESS));
        }
        others.add(problem.with(
                problem.timing()
                        .withControl(new StepControl(Math.max(2, Math.min(10, 2 * scales.turns())), 1.0 / 64, true)),
                problem.paths()));
        for (SdeProblem other : others) {
            // Where no explicit step that could be afforded is stable, even a rough implicit one is the better.
            boolean isUnstable = !best.choice.settled()
                    && other.scheme().equals(Schemes.FOR_STIFFNESS)
                    && scales.turns() > 2 * steps;
            double dearer = other.timing().isAdaptive()
                    ? RerunBudget.weight(other) / RerunBudget.weight(problem)
                    : other.scheme().equals(Schemes.FOR_STIFFNESS) ? IMPLICIT_STEP : 1;
            double most = stepsPerPath(best.choice.step()) / dearer / (best.choice.settled() ? SAVING : 0.5);
            most = isUnstable ? steps : most;
            if (most > 64 && (best.problem.equals(problem) || !best.choice.settled())) {
                Method method = tried(other, new StepSelection(of(other), readout, most));
                boolean cheaper = SAVING * method.cost < best.cost;
                best = isUnstable
                                || (method.choice.settled()
                                        && (cheaper || (!best.choice.settled() && method.cost < 4 * best.cost)))
                        ? method
                        : best;
            }
        }
        return best;
    }

    /** The problem with the number of steps that its paths will take beyond those of the grid. */
    SdeProblem counted(SdeProblem problem, Expr step) {
        long[] paths = new long[problem.paths().length];
        scales.points().forEach(point -> paths[point] = problem.isRandom() ? COUNTED_PATHS : 1);
        Job trial = of(problem).trial(problem.timing().withStep(step), "count");
        Job counted = Pilot.withOwnSteps(trial, of(problem).run(trial, paths, problem.columns(), problem.recorded()));
        return problem.with(
                problem.timing().withJumps(counted.problems().get(0).timing().jumps()), problem.paths());
    }

    private Method tried(SdeProblem problem, StepSelection selection) {
        StepSelection.Choice choice = selection.choose(scales);
        Expr step = Exprs.multiply(choice.step(), selection.unit());
        SdeProblem counted = problem.timing().isAdaptive() && choice.settled() ? counted(problem, step) : problem;
        double cost = of(counted).trial(counted.timing().withStep(step), "").totalSteps() * RerunBudget.weight(problem);
        return new Method(counted, choice, cost * (problem.scheme().equals(Schemes.FOR_STIFFNESS) ? IMPLICIT_STEP : 1));
    }

    private double stepsPerPath(double step) {
        Timing timing =
                pilot.problem().timing().withStep(Exprs.multiply(step, new StepSelection(pilot, readout).unit()));
        return pilot.trial(timing, "").steps(0, scales.points().get(0));
    }

    private Pilot of(SdeProblem problem) {
        return new Pilot(pilot.job().withProblems(List.of(problem)), 0, pilot.engine());
    }
}
