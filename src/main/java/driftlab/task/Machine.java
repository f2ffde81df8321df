package driftlab.task;

import driftlab.engine.Engine;
import driftlab.engine.LocalEngine;

/** Where tasks run. Blocks go to the {@code engine}; all other work uses {@code local}. */
public record Machine(Engine engine, LocalEngine local) {
    public static Machine of(LocalEngine local) {
        return new Machine(local, local);
    }
}
