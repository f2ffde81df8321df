package driftlab.step;

import driftlab.expr.Slot;
import org.jspecify.annotations.Nullable;

/**
 * When a {@link Stage} runs. All paths of an ensemble run it together, so it must leave alone a path for which it could
 * have been skipped.
 *
 * @param interval it runs at the last of every so many steps, which is a power of two
 * @param onlyIf it is skipped while this is 0 on every path
 * @param repeatWhile it is repeated until this is 0 on every path
 * @param during it is skipped well outside this span of time
 */
public record Schedule(
        int interval,
        @Nullable Slot onlyIf,
        @Nullable Slot repeatWhile,
        @Nullable Span during) {
    public static final Schedule EVERY_STEP = every(1);

    /** The slots that hold each path's first and last time. A span that is {@code brief} holds a few steps. */
    public record Span(Slot from, Slot until, boolean brief) {}

    public static Schedule every(int steps) {
        return new Schedule(steps, null, null, null);
    }

    public static Schedule repeatWhile(Slot flag) {
        return new Schedule(1, null, flag, null);
    }

    public static Schedule during(Span span) {
        return new Schedule(1, null, null, span);
    }

    public Schedule onlyIf(Slot flag) {
        return new Schedule(interval, flag, repeatWhile, during);
    }
}
