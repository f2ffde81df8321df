package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.BoundaryRule;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Ends a step: applies boundary rules and counts their uses, fails paths that are outside, and stores the states. */
final class Walls {
    private static final Symbol OUTSIDE = symbol("#outside");

    private final StepWriter step;
    private final boolean keepsDomains;
    private final Map<String, String> counters = new LinkedHashMap<>();

    Walls(StepWriter step, boolean keepsDomains) {
        this.step = step;
        this.keepsDomains = keepsDomains;
    }

    /** Returns the names of the counters, by state. */
    Map<String, String> enclose(List<Expr> proposed) {
        List<Expr> next = new ArrayList<>(proposed);
        if (isSeldomWork()) {
            next = applyRulesIfOutside(next);
        } else {
            applyRules(next);
        }
        if (keepsDomains || !counters.isEmpty()) {
            next = Totals.restore(step, next);
        }
        for (int i = 0; i < next.size(); i++) {
            Variable state = step.equation().states().get(i);
            // Only rounding can put a state beyond an implied bound.
            boolean implied = step.dynamics().domains().get(i).high() == Edge.IMPLIED;
            step.set(state.name(), implied ? Exprs.atMost(state.high(), next.get(i)) : next.get(i));
        }
        return counters;
    }

    /** Whether transitions may have to be held back, which is dear, but only while a path is outside. */
    private boolean isSeldomWork() {
        Equation equation = step.equation();
        return equation.states().stream().noneMatch(state -> state.rule() == BoundaryRule.ABSORB)
                && IntStream.range(0, equation.size())
                        .anyMatch(i -> (keepsDomains || equation.states().get(i).rule() != null)
                                && (watches(i, Side.LOWER) || watches(i, Side.UPPER))
                                && !equation.partners(i).isEmpty());
    }

    private List<Expr> applyRulesIfOutside(List<Expr> proposed) {
        List<Variable> states = step.equation().states();
        List<Symbol> kept = states.stream()
                .map(state -> symbol("#proposed " + state.name()))
                .toList();
        Expr outside = ZERO;
        for (int i = 0; i < states.size(); i++) {
            step.set(kept.get(i).name(), proposed.get(i));
            for (Side side : Side.values()) {
                outside = step.let(add(outside, isBeyond(i, side, kept.get(i))));
                if (states.get(i).rule() == BoundaryRule.REFLECT && watches(i, side)) {
                    step.set(Step.mirrored(states.get(i), side).name(), ZERO);
                }
            }
        }
        step.set(OUTSIDE.name(), outside);
        step.endStage(null);
        List<Expr> next = new ArrayList<>(kept);
        applyRules(next);
        for (int i = 0; i < states.size(); i++) {
            step.set(kept.get(i).name(), choose(OUTSIDE, next.get(i), kept.get(i)));
        }
        step.endStage(OUTSIDE.name(), null);
        return List.copyOf(kept);
    }

    /** Rules act in the order of the states and then backwards, so that a blockage travels either way along a chain. */
    private void applyRules(List<Expr> x) {
        Equation equation = step.equation();
        Recoil recoil = new Recoil(step, x);
        IntPredicate ruled = i -> equation.states().get(i).rule() != null;
        List<Expr> targets = new ArrayList<>();
        for (int i = 0; i < x.size(); i++) {
            targets.add(step.let(enclose(i, x.get(i))));
            if (counters.containsKey(equation.names().get(i))) {
                recoil.move(i, targets.get(i), ruled);
            } else {
                x.set(i, targets.get(i));
            }
        }
        for (int i = x.size() - 1; i >= 0; i--) {
            int now = i;
            Variable state = equation.states().get(i);
            if (ruled.test(i) && mayBeMoved(i)) {
                Expr inside = state.nearest(x.get(i));
                Expr first = targets.get(i);
                Expr target =
                        state.rule() == BoundaryRule.ABSORB ? choose(state.surrounds(first), inside, first) : inside;
                recoil.move(i, step.let(unlessInfinite(x.get(i), target)), k -> k < now && ruled.test(k));
            }
        }
    }

    /** Whether a later state's rule may have moved it, directly or by way of others. */
    private boolean mayBeMoved(int index) {
        List<String> names = step.equation().names();
        return names.subList(index + 1, names.size()).stream().anyMatch(counters::containsKey)
                && step.equation().partners(index).stream().map(names::get).anyMatch(counters::containsKey);
    }

    private Expr enclose(int index, Expr x) {
        Variable state = step.equation().states().get(index);
        Domain domain = step.dynamics().domains().get(index);
        if (state.rule() == BoundaryRule.ABSORB) {
            return absorb(state, domain, index, x);
        }
        boolean watchLow = watches(index, Side.LOWER);
        boolean watchHigh = watches(index, Side.UPPER);
        Expr below = isBeyond(index, Side.LOWER, x);
        Expr above = isBeyond(index, Side.UPPER, x);
        if (!watchLow && !watchHigh) {
            return x;
        }
        if (state.rule() == null && !keepsDomains) {
            // One comparison costs less than two.
            Expr inside =
                    multiply(watchLow ? subtract(x, state.low()) : ONE, watchHigh ? subtract(state.high(), x) : ONE);
            return choose(less(inside, ZERO), Exprs.MISSING, x);
        }
        count(state, add(below, above));
        if (state.rule() == BoundaryRule.REFLECT) {
            mark(Step.mirrored(state, Side.LOWER), below);
            mark(Step.mirrored(state, Side.UPPER), above);
        }
        if (state.rule() == BoundaryRule.TRUNCATE) {
            return choose(below, unlessInfinite(x, state.low()), choose(above, unlessInfinite(x, state.high()), x));
        }
        return state.hasLow() && state.hasHigh()
                ? choose(or(below, above), folded(state, x), x)
                : choose(add(below, above), subtract(multiply(2, watchLow ? state.low() : state.high()), x), x);
    }

    private boolean watches(int index, Side side) {
        Edge edge = side.edge(step.dynamics().domains().get(index));
        return edge != Edge.NONE && edge != Edge.IMPLIED && !step.isAssured(index, side);
    }

    private Expr isBeyond(int index, Side side, Expr x) {
        Expr bound = side.bound(step.equation().states().get(index));
        return !watches(index, side) ? ZERO : side == Side.LOWER ? less(x, bound) : less(bound, x);
    }

    /** Mirrors in both bounds as often as it takes. */
    private Expr folded(Variable state, Expr x) {
        Expr period = multiply(2, subtract(state.high(), state.low()));
        Expr offset = step.let(subtract(x, state.low()));
        Expr turns = Exprs.unary(Unary.Op.FLOOR, step.let(add(divide(offset, period), number(0.5))));
        return Exprs.atMost(state.high(), step.let(add(state.low(), abs(subtract(offset, multiply(turns, period))))));
    }

    private Expr absorb(Variable state, Domain domain, int index, Expr x) {
        Expr before = symbol(state.name());
        Expr variance = step.let(step.equation().covariance(index, index));
        Expr next = x;
        Expr held = ZERO;
        Expr caught = ZERO;
        for (Side side : Side.values()) {
            Edge edge = side.edge(domain);
            if (edge != Edge.NONE) {
                Expr bound = side.bound(state);
                double inward = side.inward();
                Expr was = step.let(multiply(inward, subtract(before, bound)));
                Expr now = step.let(multiply(inward, subtract(x, bound)));
                Expr chance = Variate.EXPONENTIAL.named("absorb " + state.name() + (side == Side.UPPER));
                Expr touched = edge.isCrossed() ? Bridge.touches(was, now, variance, chance) : ZERO;
                Expr hit = step.let(or(lessOrEqual(now, ZERO), touched));
                next = step.let(choose(
                        lessOrEqual(was, ZERO), bound, choose(and(hit, not(held)), unlessInfinite(x, bound), next)));
                held = step.let(or(held, lessOrEqual(was, ZERO)));
                caught = or(caught, hit);
            }
        }
        count(state, and(caught, not(held)));
        return next;
    }

    /** A rule must not hide an explosion: x - x is 0 unless x is infinite. */
    private static Expr unlessInfinite(Expr x, Expr bound) {
        return add(bound, subtract(x, x));
    }

    private void mark(Symbol flag, Expr condition) {
        step.start().set(flag.name(), ZERO);
        step.set(flag.name(), condition);
    }

    private void count(Variable state, Expr used) {
        String counter = "#uses " + state.name();
        counters.put(state.name(), counter);
        step.start().set(counter, ZERO);
        step.set(counter, add(symbol(counter), used));
    }
}
