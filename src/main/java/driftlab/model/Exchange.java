package driftlab.model;

import driftlab.expr.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A transition between states, which a boundary rule on one of them holds back for all.
 *
 * @param direction how far one event moves each state
 * @param noise the coefficient of each source in the number of events
 */
public record Exchange(List<Expr> direction, Expr rate, List<Expr> noise) implements Serializable {
    public boolean moves(int state) {
        return !direction.get(state).is(0);
    }

    public Exchange withoutNoise() {
        return new Exchange(direction, rate, List.of());
    }

    Exchange map(UnaryOperator<Expr> change) {
        return new Exchange(
                direction.stream().map(change).toList(),
                change.apply(rate),
                noise.stream().map(change).toList());
    }
}
