package driftlab.equation;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.model.Sites;
import driftlab.model.Trigger;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A jump of some states: an event of the model, or a transition that fires in whole events.
 *
 * @param resets all are read before any is set
 * @param draws made anew at each firing, in this order. The resets and later draws read each from its {@link #drawn} slot.
 * @param stoichiometry how far a transition moves each state; empty for an event
 */
public record Event(
        String name,
        Trigger trigger,
        List<Reset> resets,
        List<FreshDraw> draws,
        SparseVector stoichiometry,
        Position at)
        implements Serializable {

    private enum Role implements Slot.Role {
        FRESH_DRAW
    }

    public record Reset(int state, Expr value) implements Serializable {}

    public record FreshDraw(Draw.Law law, Expr first, Expr second) implements Serializable {}

    public static Slot drawn(int draw) {
        return Role.FRESH_DRAW.of(draw);
    }

    public boolean isTransition() {
        return !stoichiometry.isEmpty();
    }

    public Optional<Expr> rate() {
        return trigger instanceof Trigger.Rate random ? Optional.of(random.rate()) : Optional.empty();
    }

    public Optional<Expr> condition() {
        return trigger instanceof Trigger.When when ? Optional.of(when.condition()) : Optional.empty();
    }

    public boolean isRandom() {
        return rate().isPresent() || !draws.isEmpty();
    }

    /** The name that the script declared: for one site, that of its array. */
    public String declaredName() {
        return Sites.arrayOf(name);
    }

    public Stream<Expr> expressions() {
        return Stream.of(
                        trigger.expressions().stream(),
                        resets.stream().map(Reset::value),
                        draws.stream().flatMap(draw -> Stream.of(draw.first, draw.second)))
                .flatMap(all -> all);
    }

    public Event map(UnaryOperator<Expr> change) {
        return new Event(
                name,
                trigger.map(change),
                resets.stream()
                        .map(each -> new Reset(each.state, change.apply(each.value)))
                        .toList(),
                draws.stream()
                        .map(each -> new FreshDraw(each.law, change.apply(each.first), change.apply(each.second)))
                        .toList(),
                stoichiometry.map(change),
                at);
    }
}
