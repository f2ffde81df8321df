package driftlab.ensemble;

import java.util.function.IntPredicate;

/** Keeps the time of an ensemble's paths, and tells a {@link StageRunner} which steps to take. */
sealed interface Clock permits SharedClock, PathClocks, EventClock {
    /** Takes every step that ends by a time. */
    void advanceTo(double time);

    /** The same, but a path stops at once when the test holds for its lane. */
    void advanceTo(double time, IntPredicate pauses);

    GridPosition position(int lane);

    /** Gives a lane whatever the clock keeps of a path outside the memory. */
    default void copied(Clock source, int from, int to) {}

    /** Puts a path into a lane, at its own time. */
    void restore(int lane, PathState path);
}
