package driftlab.scheme;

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
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Keeps states that decay towards 0 out of the subnormal numbers, which are slow and lose the logarithm. So close to 0
 * such a state's equation is linear, so it is held at {@code FLOOR} and the rest of its logarithm is kept beside it.
 */
public record Underflow(List<String> states) {
    /** How many steps may pass between two runs of {@link #rescale}. */
    public static final int INTERVAL = 16;

    private static final double LOG_FLOOR = -300;

    /** While every state is 0 or above this, and none has a depth, {@link #rescale} changes nothing. */
    public static final double FLOOR = StrictMath.exp(LOG_FLOOR);

    static Underflow of(Dynamics dynamics, StepWriter step) {
        Equation equation = dynamics.equation();
        Underflow underflow = new Underflow(IntStream.range(0, equation.size())
                .filter(i -> step.isAssured(i, Side.LOWER) && decaysAlone(equation, i))
                .mapToObj(equation.names()::get)
                .toList());
        for (String state : underflow.states) {
            step.start().set(depth(state).name(), ZERO);
            step.start().set(scale(state).name(), ONE);
        }
        return underflow;
    }

    /** Whether the state is a factor of its own equation, and no part of any other. */
    private static boolean decaysAlone(Equation equation, int index) {
        Variable state = equation.states().get(index);
        for (int i = 0; i < equation.size(); i++) {
            List<Expr> terms = new ArrayList<>(equation.diffusion().get(i));
            terms.add(equation.drift().get(i));
            Predicate<Expr> harmless = i == index
                    ? e -> Polynomial.in(e, state.name())
                            .filter(p -> p.coefficient(0).is(0))
                            .isPresent()
                    : e -> !e.dependsOn(state.name());
            if (!terms.stream().allMatch(harmless)) {
                return false;
            }
        }
        return state.low().is(0);
    }

    public Routine rescale() {
        Routine.Builder routine = new Routine.Builder();
        Expr floor = number(FLOOR);
        for (String name : states) {
            Expr x = symbol(name);
            Expr deep = routine.let(and(less(ZERO, x), or(less(x, floor), less(ZERO, depth(name)))));
            Expr excess = routine.let(subtract(add(number(LOG_FLOOR), depth(name)), log(x)));
            Expr factor = routine.let(exp(negate(Exprs.atMost(number(400), excess))));
            Expr sunk = routine.let(and(deep, less(ZERO, excess)));
            routine.set(name, choose(sunk, floor, choose(deep, multiply(floor, factor), x)));
            routine.set(depth(name).name(), choose(sunk, excess, ZERO));
            routine.set(scale(name).name(), choose(sunk, choose(less(excess, number(400)), factor, ZERO), ONE));
        }
        return routine.finish();
    }

    /** Rewrites an expression so that it sees the true states. */
    public Expr observed(Expr e) {
        if (e instanceof Unary unary && unary.op() == Unary.Op.LOG) {
            Expr operand = unary.operand();
            for (String state : states) {
                // Also log(x / N) and the like, where the state is a plain factor.
                if (Polynomial.in(operand, state)
                        .filter(p -> p.degree() == 1 && p.coefficient(0).is(0))
                        .isPresent()) {
                    List<String> others = states.stream()
                            .filter(other -> !other.equals(state))
                            .toList();
                    return subtract(new Underflow(others).observed(e), depth(state));
                }
            }
        }
        return e instanceof Symbol symbol && states.contains(symbol.name())
                ? multiply(e, scale(symbol.name()))
                : e.map(this::observed);
    }

    /** How far the logarithm of a state lies below that of its stored value. */
    public static Symbol depth(String state) {
        return symbol("#depth " + state);
    }

    private static Symbol scale(String state) {
        return symbol("#scale " + state);
    }
}
