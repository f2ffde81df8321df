package driftlab.jump;

import driftlab.expr.Slot;
import driftlab.kernel.Backend;
import java.util.Map;

/** A compiled way to take paths across one step of their grid, with all the events in it. Any number of threads may share it. */
public sealed interface EventMethod permits DirectMethod, SparseDirectMethod, JumpAdaptedMethod {

    /** Its work on one ensemble. */
    @FunctionalInterface
    interface Stepper {
        void advance(long step, long covered, double from, double until);

        /** A lane has been given the cells of another, which may be in another ensemble, and a key of its own. */
        default void copied(Stepper source, int from, int to) {}
    }

    /** The paths must have their keys, and stand at the start. Events that are due there fire, and the measures then begin. */
    Stepper start(PathBatch paths, double time);

    /** The slots in which it counts something for each path, by name. */
    default Map<String, Slot> counters() {
        return Map.of();
    }

    /** For a model whose paths stand still between events. */
    static EventMethod exact(EventCells cells, Backend backend) {
        return DirectMethod.suits(cells) ? new DirectMethod(cells, backend) : new SparseDirectMethod(cells);
    }
}
