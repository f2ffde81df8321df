package driftlab.task;

import driftlab.run.Engine;
import driftlab.run.LocalEngine;

/** Where tasks run. Blocks go to the {@code engine}; all other work uses {@code local}. */
public record Machine(Engine engine, LocalEngine local) {
    public static Machine of(LocalEngine local) {
        return new Machine(local, local);
    }
}
