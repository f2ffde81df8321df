package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.script.syntax.Parser;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.TextFile;
import driftlab.support.Threads;
import java.nio.file.Path;

/** Reads scripts and scenarios. Every mistake in them is a {@link driftlab.source.BadInput}. */
public final class Studies {
    /** What messages call a script that was given as text. */
    public static final String UNNAMED = "script.groovy";

    private Studies() {}

    /** Returns at once, and readies the parser in the background. A command that will read a script calls it first. */
    public static void prepare() {
        Parser.prepare();
    }

    public static Study load(Path file) {
        return load(file, Overrides.NONE);
    }

    /** Reads a YAML scenario if the name ends in .yaml or .yml, and otherwise a script. */
    public static Study load(Path file, Overrides overrides) {
        return load(file, overrides, InputListener.NONE);
    }

    public static Study load(Path file, Overrides overrides, InputListener inputs) {
        prepare();
        inputs.file(file);
        return read(file, TextFile.read(file), overrides, inputs);
    }

    public static Study parse(String text, Path folderForIncludes) {
        return parse(text, folderForIncludes, Overrides.NONE);
    }

    public static Study parse(String text, Path folderForIncludes, Overrides overrides) {
        return read(folderForIncludes.resolve(UNNAMED), new TextFile(UNNAMED, text), overrides, InputListener.NONE);
    }

    /** A study of one experiment that was built in Java. It has no sources. */
    public static Study of(Experiment experiment, Overrides overrides) {
        Loader loader = new Loader(Path.of(UNNAMED), new TextFile(UNNAMED, ""), InputListener.NONE);
        return loader.adopt(experiment, overrides);
    }

    /** Works on a thread of its own, whose stack is deep enough for the limits and whose time can be told apart. */
    private static Study read(Path path, TextFile file, Overrides overrides, InputListener inputs) {
        return Threads.onDeepStack(() -> evaluate(path, file, overrides, inputs));
    }

    private static Study evaluate(Path path, TextFile file, Overrides overrides, InputListener inputs) {
        try {
            return new Loader(path, file, inputs).load(overrides);
        } catch (StackOverflowError e) {
            throw new BadInput(
                    new Position(file.name(), 1, 1),
                    "something in this file is nested too deeply to read",
                    "Use a loop.");
        }
    }
}
