package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.atLeast;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.step.BrownianBridge;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Euler's step with its reflection solved exactly, from the extreme of the Brownian bridge (Lépingle 1995). It has no error of its
 * own at a bound, where mirroring has one of the order of the step, and truncating one of its root.
 */
final class ReflectedEuler implements Scheme {
    @Override
    public String name() {
        return "reflected-euler";
    }

    @Override
    public String description() {
        return "Euler–Maruyama with exact reflection, for states that are reflected one by one";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return Schemes.EULER.orders(dynamics);
    }

    @Override
    public boolean reflectsExactly() {
        return true;
    }

    @Override
    public Optional<String> refusal(Dynamics dynamics) {
        Equation equation = dynamics.equation();
        return reflected(dynamics)
                        .anyMatch(i -> !equation.partners(i).isEmpty()
                                || !equation.conserved().at(i).isEmpty())
                ? Optional.of("a rule holds back a transition that moves other states too")
                : Optional.empty();
    }

    /** Whether it differs from Euler's scheme, and can. */
    boolean suits(Dynamics dynamics) {
        return reflected(dynamics).findAny().isPresent() && refusal(dynamics).isEmpty();
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        List<Expr> next = new ArrayList<>(Schemes.EULER.advance(step));
        reflected(step.dynamics()).forEach(i -> {
            StateVariable state = step.equation().states().get(i);
            Expr free = next.get(i);
            Expr spread = multiply(step.equation().covariance(i, i), StepWriter.length(2));
            for (Side side : Side.values()) {
                if (reflects(step.dynamics(), i, side)) {
                    Expr reach = sqrt(add(
                            square(subtract(free, state.symbol())),
                            multiply(spread, BrownianBridge.excursion(side == Side.UPPER))));
                    Expr beyond = multiply(
                            side.inward(), subtract(side.bound(state), multiply(0.5, add(state.symbol(), free))));
                    Expr push = step.let(atLeast(ZERO, add(beyond, multiply(0.5, reach))));
                    step.countRuleUse(state, less(ZERO, push));
                    next.set(i, step.let(add(next.get(i), multiply(side.inward(), push))));
                }
            }
        });
        return next;
    }

    private static IntStream reflected(Dynamics dynamics) {
        return IntStream.range(0, dynamics.equation().size())
                .filter(i -> Stream.of(Side.values()).anyMatch(side -> reflects(dynamics, i, side)));
    }

    private static boolean reflects(Dynamics dynamics, int state, Side side) {
        BoundaryCondition rule =
                BoundaryCondition.of(dynamics.equation().states().get(state), side);
        return rule.isDeclared()
                && !rule.absorbs()
                && dynamics.boundaries().get(state).at(side) == BoundaryClass.CROSSED
                && !dynamics.equation().diffusion().row(state).isEmpty();
    }
}
