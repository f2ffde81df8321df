package driftlab.task;

import java.nio.file.Path;

/** Is told what tasks are doing. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** A task begins its long part; {@code size} describes it, and {@code work} is what {@link #advanced} adds up to. */
    default void starting(String name, String size, double work) {}

    /** Called from any thread. */
    default void advanced(long work) {}

    /** Something about this run that is no part of its results, such as that it resumed. */
    default void note(String text) {}

    default void warn(String text) {}

    /** A task's result is in its folder. */
    default void finished(Outcome outcome, Path folder) {}
}
