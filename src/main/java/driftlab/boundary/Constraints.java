package driftlab.boundary;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.step.Schedule;
import driftlab.step.Stage;
import driftlab.step.StepWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the stages that follow a scheme's move: the boundary conditions, and the projection on conserved totals. */
public final class Constraints {
    private final StepWriter step;
    private final boolean keepsDomains;
    private final List<BoundedState> states;

    public Constraints(StepWriter step, boolean keepsDomains) {
        this.step = step;
        this.keepsDomains = keepsDomains;
        states = IntStream.range(0, step.equation().size())
                .mapToObj(i -> new BoundedState(step, i, keepsDomains, null))
                .toList();
    }

    /** Constrains the proposed states, and stores them. */
    public void write(List<Expr> proposed) {
        step.begin(Stage.Phase.CONSTRAIN, Schedule.EVERY_STEP);
        SortedSet<Integer> network = network();
        List<Expr> next = step.each(
                i -> network.contains(i) ? proposed.get(i) : states.get(i).constrained(proposed.get(i)));
        if (!network.isEmpty()) {
            next = new SkorokhodProblem(step, network.stream().map(states::get).toList()).solve(next);
        }
        step.begin(Stage.Phase.PROJECT, Schedule.EVERY_STEP);
        if (keepsDomains || IntStream.range(0, states.size()).anyMatch(step::countsRuleUses)) {
            next = InvariantProjection.restore(step, next);
        }
        for (BoundedState each : states) {
            // Only rounding can put a state beyond an implied bound.
            Expr x = next.get(each.index());
            step.set(
                    each.state().symbol(),
                    each.boundary(Side.UPPER) == BoundaryClass.IMPLIED
                            ? Exprs.atMost(each.state().high(), x)
                            : x);
        }
    }

    /** The states whose bounds may hold back a transition, and all bounded states that this could push out in turn. */
    private SortedSet<Integer> network() {
        Deque<Integer> open = states.stream()
                .filter(each ->
                        each.mayAbsorb() || (each.state().hasRule() ? each.isWatched() : NoRule.isReflected(each)))
                .map(BoundedState::index)
                .filter(i -> !step.equation().partners(i).isEmpty())
                .collect(Collectors.toCollection(ArrayDeque::new));
        SortedSet<Integer> network = new TreeSet<>(open);
        while (!open.isEmpty()) {
            step.equation().partners(open.remove()).stream()
                    .filter(k -> states.get(k).state().hasBound() && network.add(k))
                    .forEachOrdered(open::add);
        }
        return network;
    }
}
