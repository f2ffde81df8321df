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
import driftlab.equation.ByState;
import driftlab.equation.Invariant;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.step.GaussianElimination;
import driftlab.step.Safeguard;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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
        List<Invariant> laws = step.equation().conserved().stream()
                .filter(law -> law.size() > 1
                        && law.members().anyMatch(i -> states.get(i).hasBound()))
                .toList();
        if (laws.isEmpty()) {
            return x;
        }
        ByState<Integer> lawsOf = new ByState<>(
                IntStream.range(0, laws.size()).boxed().toList(),
                a -> laws.get(a).members());
        List<Expr> room = step.each(i -> step.equation().isDiscrete(i)
                ? ZERO
                : room(states.get(i), step.dynamics().boundaries().get(i), x.get(i)));
        List<SparseVector> matrix = new ArrayList<>();
        List<Expr> defects = new ArrayList<>();
        for (int a = 0; a < laws.size(); a++) {
            Invariant law = laws.get(a);
            step.start().set(Role.TOTAL.of(a), law.of(step.states()::get));
            defects.add(step.let(subtract(Role.TOTAL.of(a), law.of(x::get))));
            SortedMap<Integer, Expr> row = new TreeMap<>();
            for (int b : law.members()
                    .boxed()
                    .flatMap(i -> lawsOf.at(i).stream())
                    .distinct()
                    .toList()) {
                Expr entry = law.of(i -> multiply(laws.get(b).weight(i), room.get(i)));
                // A slightly heavier diagonal keeps the system solvable when many states lie on their bounds.
                row.put(b, step.let(a == b ? add(multiply(1 + 1e-15, entry), number(Double.MIN_NORMAL)) : entry));
            }
            matrix.add(SparseVector.of(row));
        }
        List<Expr> shares = GaussianElimination.solve(step, matrix, defects);
        List<Expr> mended = step.each(i -> add(
                x.get(i),
                multiply(
                        room.get(i),
                        sum(lawsOf.at(i).stream().map(a -> multiply(laws.get(a).weight(i), shares.get(a)))))));
        return unlessOutside(step, mended, i -> !lawsOf.at(i).isEmpty());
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
}
