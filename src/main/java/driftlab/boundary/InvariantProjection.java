package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.step.GaussianElimination;
import driftlab.step.Safeguard;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Puts conserved totals back after transforms or rules have moved states one by one. Each state takes a share of the
 * defect in proportion to its distance from its bounds, so one on a bound stays there. It is a projection method, and
 * keeps the scheme's order (Hairer, Lubich and Wanner 2006, section IV.4).
 */
final class InvariantProjection {
    private enum Role implements Slot.Role {
        TOTAL
    }

    private InvariantProjection() {}

    static List<Expr> restore(StepWriter step, List<Expr> x) {
        List<StateVariable> states = step.equation().states();
        List<List<Double>> laws = step.equation().conserved().stream()
                .filter(law -> members(law).count() > 1
                        && members(law).anyMatch(i -> states.get(i).hasBound()))
                .toList();
        if (laws.isEmpty()) {
            return x;
        }
        List<Expr> room =
                step.each(i -> room(states.get(i), step.dynamics().boundaries().get(i), x.get(i)));
        Expr[][] matrix = new Expr[laws.size()][laws.size()];
        List<Expr> defects = new ArrayList<>();
        for (int a = 0; a < laws.size(); a++) {
            List<Double> law = laws.get(a);
            step.start().set(Role.TOTAL.of(a), weighted(law, step.states()::get));
            defects.add(step.let(subtract(Role.TOTAL.of(a), weighted(law, x::get))));
            for (int b = 0; b < laws.size(); b++) {
                List<Double> other = laws.get(b);
                Expr entry = weighted(law, i -> multiply(other.get(i), room.get(i)));
                // A slightly heavier diagonal keeps the system solvable when many states lie on their bounds.
                matrix[a][b] = step.let(a == b ? add(multiply(1 + 1e-15, entry), number(Double.MIN_NORMAL)) : entry);
            }
        }
        List<Expr> shares = GaussianElimination.solve(step, matrix, defects);
        List<Expr> mended = step.each(i -> add(
                x.get(i),
                multiply(
                        room.get(i),
                        sum(IntStream.range(0, laws.size())
                                .mapToObj(a -> multiply(laws.get(a).get(i), shares.get(a)))))));
        return unlessOutside(step, mended, i -> laws.stream().anyMatch(law -> law.get(i) != 0));
    }

    /** A step so coarse that the defect exceeds the room is not taken. */
    private static List<Expr> unlessOutside(StepWriter step, List<Expr> x, IntPredicate conserved) {
        Expr outside = step.let(sum(IntStream.range(0, x.size())
                .filter(conserved)
                .mapToObj(i -> less(
                        room(
                                step.equation().states().get(i),
                                step.dynamics().boundaries().get(i),
                                x.get(i)),
                        ZERO))));
        step.count(Safeguard.STEP_NOT_TAKEN, less(ZERO, outside));
        return step.each(i -> conserved.test(i) ? choose(outside, step.states().get(i), x.get(i)) : x.get(i));
    }

    private static Expr room(StateVariable state, BoundaryClasses domain, Expr x) {
        Expr above = subtract(x, state.low());
        Expr below = subtract(state.high(), x);
        if (state.hasHigh() && domain.high() != BoundaryClass.IMPLIED) {
            return state.hasLow() ? Exprs.atMost(below, above) : below;
        }
        return state.hasLow() ? above : add(ONE, abs(x));
    }

    private static IntStream members(List<Double> law) {
        return IntStream.range(0, law.size()).filter(i -> law.get(i) != 0);
    }

    private static Expr weighted(List<Double> law, IntFunction<Expr> value) {
        return sum(members(law).mapToObj(i -> multiply(law.get(i), value.apply(i))));
    }
}
