package driftlab.cli;

import driftlab.script.InputListener;
import driftlab.script.Overrides;
import driftlab.task.StudyRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command reads, and the flags that change it. */
@SuppressWarnings("NullAway.Init")
final class StudyOptions {
    @Parameters(paramLabel = "FILE", description = "A script (.groovy) or a scenario (.yaml).")
    Path file;

    @Option(names = "--experiment", paramLabel = "NAME", description = "Take only this experiment or fit.")
    @Nullable
    String experiment;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Give a parameter a value or a formula. May be repeated.")
    List<String> sets = new ArrayList<>();

    @Option(names = "--paths", paramLabel = "N", converter = WholeNumber.class, description = "Paths per point.")
    @Nullable
    Long paths;

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = WholeNumber.class,
            description = "The seed of all random numbers.")
    @Nullable
    Long seed;

    @Option(names = "--unchecked", description = "Skip the check of the results' accuracy.")
    boolean unchecked;

    StudyRun load() {
        return load(InputListener.NONE);
    }

    StudyRun load(InputListener inputs) {
        return StudyRun.load(file, new Overrides(experiment, sets, paths, seed, unchecked), inputs);
    }
}
