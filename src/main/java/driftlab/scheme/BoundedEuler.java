package driftlab.scheme;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.sqrt;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.analysis.Dynamics;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Euler's method made to keep every domain that the equation keeps. A state with smooth bounds steps in its
 * {@link StateTransform}. One whose noise vanishes like a square root takes a {@link QuadraticExponential} step.
 */
final class BoundedEuler implements Scheme {
    @Override
    public String name() {
        return "bounded-euler";
    }

    @Override
    public String description() {
        return "Euler in coordinates that keep the domain, with matched moments at square-root bounds, for any noise";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        boolean additive = !dynamics.hasBoundary(boundary -> boundary.isSingular() || boundary == BoundaryClass.POLE)
                && new SplitFlows(new StepWriter(dynamics)).isAdditive();
        return new Orders(additive ? 1 : 0.5, 1);
    }

    @Override
    public boolean keepsDomains() {
        return true;
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        List<BoundaryClasses> classes = step.dynamics().boundaries();
        Map<Integer, QuadraticExponential> roots = new TreeMap<>();
        for (int i = 0; i < classes.size(); i++) {
            if (classes.get(i).has(BoundaryClass.ROOT::equals)
                    && !classes.get(i).has(BoundaryClass::hasInfiniteDrift)) {
                roots.put(i, QuadraticExponential.of(step, i));
            }
        }
        return step.each(i -> {
            QuadraticExponential root = roots.get(i);
            return root != null
                    ? root.next()
                    : classes.get(i).has(BoundaryClass::hasInfiniteDrift)
                            ? tamed(step, i)
                            : transformed(step, i, RootCoupling.of(step, i, roots));
        });
    }

    private static Expr transformed(StepWriter step, int state, RootCoupling coupling) {
        StateTransform transform = StateTransform.of(step, state);
        UnaryOperator<Expr> here = UnaryOperator.identity();
        Expr x = step.let(transform.flowIn(step, step.states().get(state), StepWriter.length(0.5), here));
        x = step.let(transform.move(step, x, coupling.displacement(transform.drift(), transform.noise())));
        return transform.flowIn(step, x, StepWriter.length(0.5), here);
    }

    /** A singular drift may move a path no further than the noise could (after Hutzenthaler, Jentzen and Kloeden 2012). */
    private static Expr tamed(StepWriter step, int state) {
        Expr drift = step.let(step.equation().drift().get(state));
        Expr variance = step.let(step.equation().covariance(state, state));
        Expr most = step.let(choose(less(ZERO, variance), sqrt(divide(multiply(4, variance), Step.LENGTH)), INFINITY));
        return EulerMaruyama.advance(step, state, Exprs.atMost(most, step.let(Exprs.atLeast(negate(most), drift))));
    }
}
