package driftlab.tuning;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Valuation;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.util.HashMap;
import java.util.Map;

/** Refuses to choose a step where none could follow a noisy state, as the pilots would take long to find that out. */
final class StiffnessLimit {
    /** Eight times the steps that a path may be refined to. */
    private static final double MOST_TURNS = 1 << 25;

    private StiffnessLimit() {}

    /** A model may be stiff only at its start, or only where its paths never go, so it must be so in both places, and stay so as it relaxes. */
    static void check(Job job, int variant, TimeScales scales, Position at) {
        if (!(scales.noisyTurns() > MOST_TURNS)) {
            return;
        }
        SdeProblem problem = job.problems().get(variant);
        Equation equation = problem.equation();
        Map<String, Double> start =
                equation.start(job.parameters(variant, scales.points().get(0)));
        Valuation typical = Equation.typical(start);
        for (int i = 0; i < equation.size(); i++) {
            StateVariable state = equation.states().get(i);
            Expr slope = Derivative.partial(equation.drift().get(i), state.symbol());
            double rate = -slope.evaluate(typical);
            double turns = rate * problem.timing().duration().evaluate(start);
            if (turns > MOST_TURNS
                    && !equation.covariance(i, i).is(0)
                    && Math.abs(slope.evaluate(after(equation, start, 1 / rate)) + rate) < 0.01 * rate) {
                throw new BadInput(
                        at,
                        "no step can be chosen, as the noisy state " + state.name() + " relaxes about "
                                + Decimals.rounded(turns, 1) + " times within the run",
                        "Take its fastest terms to be in equilibrium, or use law: 'poisson' for its transitions. To run it anyway, give a step:.");
            }
        }
    }

    private static Valuation after(Equation equation, Map<String, Double> start, double time) {
        Valuation typical = Equation.typical(start);
        Map<String, Double> moved = new HashMap<>(start);
        for (int i = 0; i < equation.size(); i++) {
            moved.merge(equation.names().get(i), time * equation.drift().get(i).evaluate(typical), Double::sum);
        }
        return Equation.typical(moved);
    }
}
