package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.expr.Expr;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A symmetric splitting (Strang 1968) that keeps smooth bounds at any step: half the inflow, a step in the
 * {@link StateTransform}s, and half the inflow again.
 *
 * <p>Where the noise is additive in the transforms, as multiplicative noise mostly is, the middle is one step of Heun's
 * method: one exponential per bounded state. Otherwise it is half the Stratonovich drift, the flow of each source by
 * the classical Runge–Kutta method, and half the drift again (Ninomiya and Victoir 2008). Sources that do not commute
 * act in a palindrome, over half the step each time, in place of their random order.
 */
final class StrangSplitting implements Scheme {
    @Override
    public String name() {
        return "splitting";
    }

    @Override
    public String description() {
        return "Strang splitting in coordinates that keep the domain, for any noise without jumps";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return new Orders(
                dynamics.noise() == NoiseStructure.NONE ? 2 : dynamics.noise() == NoiseStructure.GENERAL ? 0.5 : 1, 2);
    }

    @Override
    public boolean keepsDomains() {
        return true;
    }

    @Override
    public Optional<String> refusal(Dynamics dynamics) {
        return IntStream.range(0, dynamics.equation().size())
                .filter(i -> dynamics.boundaries().get(i).has(BoundaryClass::isSingular))
                .mapToObj(dynamics.equation().states()::get)
                .filter(state -> !state.hasRule())
                .findFirst()
                .map(state ->
                        "the equation of " + state.name() + " is not smooth at a bound, and there is no boundary rule")
                .or(dynamics::refusalOfSlopes);
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        SplitFlows flows = new SplitFlows(step);
        List<Expr> x = flows.flowIn(step.states(), 0, 0.5);
        x = flows.isAdditive() ? heun(step, flows, x) : flows(step, flows, x);
        return flows.flowIn(x, 0.5, 1);
    }

    private static List<Expr> heun(StepWriter step, SplitFlows flows, List<Expr> x) {
        UnaryOperator<Expr> midway = step.at(step.states(), 0.5);
        List<Expr> drift = flows.each(StateTransform::drift);
        return flows.heun(
                x, drift, 0, 1, (i, dy) -> step.plusNoise(dy, flows.transform(i).noise(), midway));
    }

    private static List<Expr> flows(StepWriter step, SplitFlows flows, List<Expr> start) {
        List<Expr> drift = flows.stratonovichDrift();
        List<Expr> x = flows.heun(start, drift, 0, 0.5, (i, dy) -> dy);
        List<List<Integer>> groups = flows.independentSources();
        int last = groups.size() - 1;
        boolean commuting = step.dynamics().noise() != NoiseStructure.GENERAL;
        for (int n = 0; n <= last; n++) {
            boolean whole = commuting || n == last;
            x = flows.follow(x, groups.get(n), j -> whole ? step.increment(j) : half(step, j, 1));
        }
        for (int n = last - 1; n >= 0 && !commuting; n--) {
            x = flows.follow(x, groups.get(n), j -> half(step, j, -1));
        }
        return flows.heun(x, drift, 0.5, 1, (i, dy) -> dy);
    }

    /** The increment over the first (1) or the second (-1) half of the step. */
    private static Expr half(StepWriter step, int source, double which) {
        return multiply(0.5, add(step.increment(source), multiply(which, step.innerIncrement(source))));
    }
}
