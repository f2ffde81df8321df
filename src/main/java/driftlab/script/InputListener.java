package driftlab.script;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Is told of each file that a study asks for, before it is read and whether or not it is there. */
public interface InputListener {
    InputListener NONE = new InputListener() {};

    default void file(Path file) {}

    /** A pattern in a folder, whose files {@code matches} lists afresh at each call. */
    default void pattern(Path folder, Supplier<List<String>> matches) {}
}
