package driftlab.step;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.log;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateNames;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.expr.Traversal;
import driftlab.expr.Unary;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps states that decay towards 0 out of the subnormal numbers, which are slow and lose the logarithm. So close to 0
 * such a state's equation is linear, so it is held at {@code FLOOR} and the rest of its logarithm is kept beside it.
 */
public record UnderflowScaling(StateNames states) {
    public static final UnderflowScaling NONE = new UnderflowScaling(new StateNames(List.of()));
    /** How many steps pass between two rescalings. */
    private static final int INTERVAL = 16;

    private static final double LOG_FLOOR = -300;
    private static final Expr FLOOR = number(StrictMath.exp(LOG_FLOOR));

    private enum Role implements Slot.Role {
        /** How far the logarithm of a state lies below that of its stored value. */
        DEPTH,
        SCALE,
        ANY_DEEP
    }

    /** Adds the stages that rescale, if any state needs them. */
    static UnderflowScaling write(StepWriter step) {
        Equation equation = step.equation();
        if (!equation.isDiffusion()) {
            return NONE;
        }
        Set<String> shared = shared(equation);
        UnderflowScaling underflow = new UnderflowScaling(new StateNames(IntStream.range(0, equation.size())
                .filter(i -> step.isAssured(i, Side.LOWER)
                        && !shared.contains(equation.names().get(i))
                        && isFactor(equation, i))
                .mapToObj(equation.names()::get)
                .toList()));
        if (!underflow.states.isEmpty()) {
            step.begin(Stage.Phase.RESCALE, Schedule.every(INTERVAL));
            step.set(Role.ANY_DEEP.slot(), sum(underflow.states.stream().map(UnderflowScaling::isDeep)));
            step.begin(Stage.Phase.RESCALE, Schedule.every(INTERVAL).onlyIf(Role.ANY_DEEP.slot()));
            underflow.states.forEach(state -> rescale(step, state));
        }
        return underflow;
    }

    /** The symbols that stand in the equation of any other state than their own, or in an aggregate. */
    private static Set<String> shared(Equation equation) {
        Set<String> shared = new HashSet<>();
        for (int i = 0; i < equation.size(); i++) {
            String own = equation.names().get(i);
            terms(equation, i)
                    .flatMap(e -> Traversal.ownSymbols(e).stream())
                    .filter(name -> !name.equals(own))
                    .forEach(shared::add);
        }
        Stream<Expr> aggregates =
                equation.coefficients().flatMap(e -> e.outermost(Aggregate.class::isInstance).stream());
        Aggregate.bundle(aggregates).find(Symbol.class).forEach(symbol -> shared.add(symbol.name()));
        return shared;
    }

    /** Whether the state is a factor of its own equation. */
    private static boolean isFactor(Equation equation, int index) {
        StateVariable state = equation.states().get(index);
        return state.low().is(0)
                && terms(equation, index)
                        .allMatch(e -> Polynomial.in(e, state.name())
                                .filter(p -> p.coefficient(0).is(0))
                                .isPresent());
    }

    private static Stream<Expr> terms(Equation equation, int index) {
        return Stream.concat(
                equation.diffusion().row(index).values(),
                Stream.of(equation.drift().get(index)));
    }

    private static Expr isDeep(String state) {
        return and(less(ZERO, symbol(state)), or(less(symbol(state), FLOOR), less(ZERO, Role.DEPTH.of(state))));
    }

    private static void rescale(StepWriter step, String state) {
        Symbol x = symbol(state);
        Slot depth = Role.DEPTH.of(state);
        Slot scale = Role.SCALE.of(state);
        step.start().set(depth, ZERO);
        step.start().set(scale, ONE);
        Expr deep = step.let(isDeep(state));
        Expr excess = step.let(subtract(add(number(LOG_FLOOR), depth), log(x)));
        Expr factor = step.let(exp(negate(Exprs.atMost(number(400), excess))));
        Expr sunk = step.let(and(deep, less(ZERO, excess)));
        step.set(x, choose(sunk, FLOOR, choose(deep, multiply(FLOOR, factor), x)));
        step.set(depth, choose(sunk, excess, ZERO));
        step.set(scale, choose(sunk, choose(less(excess, number(400)), factor, ZERO), ONE));
    }

    /** Rewrites an expression so that it sees the true states. */
    public Expr observed(Expr e) {
        return states.isEmpty() ? e : new Rewriter(this::observed).apply(e);
    }

    private Expr observed(Expr e, Rewriter inner) {
        if (e instanceof Unary unary && unary.op() == Unary.Op.LOG) {
            Expr operand = unary.operand();
            List<String> held =
                    states.usedDirectlyBy(operand).mapToObj(states::get).toList();
            for (String state : operand.contains(Aggregate.class::isInstance) ? List.<String>of() : held) {
                // Also log(x / N) and the like, where the state is a plain factor.
                if (Polynomial.in(operand, state)
                        .filter(p -> p.degree() == 1 && p.coefficient(0).is(0))
                        .isPresent()) {
                    StateNames others = new StateNames(
                            held.stream().filter(other -> !other.equals(state)).toList());
                    return subtract(new UnderflowScaling(others).observed(e), Role.DEPTH.of(state));
                }
            }
        }
        return e instanceof Symbol symbol && states.contains(symbol.name())
                ? multiply(e, Role.SCALE.of(symbol.name()))
                : e.map(inner);
    }
}
