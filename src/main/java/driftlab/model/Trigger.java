package driftlab.model;

import driftlab.expr.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** When an event fires. */
public sealed interface Trigger extends Serializable {
    List<Expr> expressions();

    Trigger map(UnaryOperator<Expr> change);

    /** At random, at a rate that may change along the path. */
    record Rate(Expr rate) implements Trigger {
        @Override
        public List<Expr> expressions() {
            return List.of(rate);
        }

        @Override
        public Trigger map(UnaryOperator<Expr> change) {
            return new Rate(change.apply(rate));
        }
    }

    /** Each time that a condition turns true. */
    record When(Expr condition) implements Trigger {
        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }

        @Override
        public Trigger map(UnaryOperator<Expr> change) {
            return new When(change.apply(condition));
        }
    }

    /**
     * At each of some times, and again after every period.
     *
     * @param times if there are none, the first firing comes one period after the start
     * @param period infinite if they do not repeat
     */
    record At(List<Expr> times, Expr period) implements Trigger {
        public boolean repeats() {
            return !period.is(Double.POSITIVE_INFINITY);
        }

        @Override
        public List<Expr> expressions() {
            return Stream.concat(times.stream(), Stream.of(period)).toList();
        }

        @Override
        public Trigger map(UnaryOperator<Expr> change) {
            return new At(times.stream().map(change).toList(), change.apply(period));
        }
    }
}
