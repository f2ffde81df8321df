package driftlab.bench;

import static driftlab.bench.Ratios.compare;
import static driftlab.bench.Ratios.cost;
import static driftlab.bench.Ratios.present;
import static driftlab.bench.Ratios.print;

import driftlab.cli.Launcher;
import java.io.File;
import java.util.List;

/** This build beside the jar of an earlier one, which the variable RELEASE_JAR names. */
final class Releases {
    static final String SCRIPT = "src/bench/scripts/against-release.groovy";

    private Releases() {}

    static void againstEarlier() {
        String jar = System.getenv("RELEASE_JAR");
        if (!present("the jar in RELEASE_JAR", jar != null)) {
            return;
        }
        Command earlier = with(String.valueOf(jar));
        Command own = with("target/driftlab.jar");
        for (String name : List.of("steps-euler", "steps-auto")) {
            compare(
                    name + ", unchecked / release",
                    "s",
                    cost(own.with(name, "1", "unchecked")),
                    cost(earlier.with(name, "1")));
        }
        for (String name : List.of("absorption", "reflect", "truncate", "maximum-abs", "maximum-log")) {
            Reading now = own.with(name, "2").reading();
            Reading before = earlier.with(name, "2").reading();
            print(name + " at a chosen step: release / this", "s", before.cost(), now.cost());
            if (!now.agreesWith(before)) {
                throw new IllegalStateException("the release got " + before + ", but this build got " + now);
            }
        }
    }

    private static Command with(String jar) {
        return Command.java()
                .with(Launcher.FLAGS)
                .with("-cp", "target/bench/classes" + File.pathSeparator + jar, ApiRun.class.getName());
    }
}
