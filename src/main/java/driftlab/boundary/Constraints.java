package driftlab.boundary;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.step.Schedule;
import driftlab.step.Stage;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes the stages that follow a scheme's move: the boundary conditions, and the projection on conserved totals. */
public final class Constraints {
    private enum Role implements Slot.Role {
        PROPOSED,
        OUTSIDE
    }

    private final StepWriter step;
    private final boolean keepsDomains;
    private final List<BoundedState> states;

    public Constraints(StepWriter step, boolean keepsDomains) {
        this.step = step;
        this.keepsDomains = keepsDomains;
        states = IntStream.range(0, step.equation().size())
                .mapToObj(i -> new BoundedState(step, i, keepsDomains))
                .toList();
    }

    /** Constrains the proposed states, and stores them. */
    public void write(List<Expr> proposed) {
        step.begin(Stage.Phase.CONSTRAIN, Schedule.EVERY_STEP);
        List<Expr> next = mayHoldBack() ? constrainedIfOutside(proposed) : constrained(proposed);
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

    /** Whether transitions may have to be held back, which is dear, but only while a path is outside. */
    private boolean mayHoldBack() {
        return states.stream().noneMatch(each -> each.condition().absorbs())
                && states.stream()
                        .anyMatch(each -> (keepsDomains || each.state().hasRule())
                                && each.isWatched()
                                && !step.equation().partners(each.index()).isEmpty());
    }

    private List<Expr> constrainedIfOutside(List<Expr> proposed) {
        List<Slot> kept =
                states.stream().map(each -> Role.PROPOSED.of(each.index())).toList();
        Expr outside = ZERO;
        for (BoundedState each : states) {
            step.set(kept.get(each.index()), proposed.get(each.index()));
            for (Side side : Side.values()) {
                outside = step.let(add(outside, each.isBeyond(side, kept.get(each.index()))));
                if (each.state().hasRule() && each.condition().mirrors() && each.isWatched(side)) {
                    step.set(Step.mirrored(each.state(), side), ZERO);
                }
            }
        }
        step.set(Role.OUTSIDE.slot(), outside);
        step.begin(Stage.Phase.CONSTRAIN, Schedule.EVERY_STEP.onlyIf(Role.OUTSIDE.slot()));
        List<Expr> next = constrained(List.copyOf(kept));
        for (int i = 0; i < states.size(); i++) {
            step.set(kept.get(i), choose(Role.OUTSIDE.slot(), next.get(i), kept.get(i)));
        }
        return List.copyOf(kept);
    }

    /** Rules act in the order of the states and then backwards, so that a blockage travels either way along a chain. */
    private List<Expr> constrained(List<Expr> proposed) {
        List<Expr> x = new ArrayList<>(proposed);
        ObliqueReflection reflection = new ObliqueReflection(step, x);
        IntPredicate ruled = i -> states.get(i).state().hasRule();
        List<Expr> targets = new ArrayList<>();
        for (int i = 0; i < x.size(); i++) {
            targets.add(step.let(states.get(i).condition().apply(states.get(i), x.get(i))));
            if (step.countsRuleUses(i)) {
                reflection.move(i, targets.get(i), ruled);
            } else {
                x.set(i, targets.get(i));
            }
        }
        for (int i = x.size() - 1; i >= 0; i--) {
            int now = i;
            if (ruled.test(i) && mayBeMoved(i)) {
                StateVariable state = states.get(i).state();
                Expr inside = state.nearest(x.get(i));
                Expr first = targets.get(i);
                Expr target =
                        states.get(i).condition().absorbs() ? choose(state.surrounds(first), inside, first) : inside;
                reflection.move(
                        i, step.let(BoundedState.unlessInfinite(x.get(i), target)), k -> k < now && ruled.test(k));
            }
        }
        return x;
    }

    /** Whether a later state's rule may have moved it, directly or by way of others. */
    private boolean mayBeMoved(int index) {
        return IntStream.range(index + 1, states.size()).anyMatch(step::countsRuleUses)
                && step.equation().partners(index).stream().anyMatch(step::countsRuleUses);
    }
}
