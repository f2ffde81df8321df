package driftlab.bench;

import static driftlab.bench.Ratios.compare;
import static driftlab.bench.Ratios.present;

import driftlab.cli.Launcher;
import java.util.List;

/** The cost of one exact jump, beside hand-written C and as the network grows. */
final class Jumps {
    private static final Command YARDSTICK = Command.of("target/bench/ssa");

    private Jumps() {}

    static void againstYardstick() {
        if (present("ssa.c", YARDSTICK.with("traffic", "2").works())) {
            beside("fold", "traffic", 8192);
            beside("vilar", "vilar", 64);
        }
        // The chain is stationary in the mean, so each of its transitions fires 100 times in each of 10 units of time.
        for (int species : List.of(20, 100)) {
            compare(
                    "a jump among 1,000 species / among " + species,
                    "ns",
                    () -> driftlab("chain-1000").cost() / (1001 * 1000),
                    () -> driftlab("chain-" + species).cost() / ((species + 1) * 1000));
        }
    }

    /** Both sides sample one law, so the yardstick's count of the jumps serves for both. */
    private static void beside(String workload, String model, int paths) {
        Command yardstick = YARDSTICK.with(model, Integer.toString(paths));
        String line = yardstick.output();
        Reading theirs =
                new Reading(after("ns/event", line), after("mean", line), after("sd", line) / Math.sqrt(paths));
        compare(
                "a jump of " + workload + " / ssa.c",
                "ns",
                () -> {
                    Reading own = driftlab(workload);
                    if (!own.agreesWith(theirs)) {
                        throw new IllegalStateException("ssa.c got " + theirs + ", but driftlab got " + own);
                    }
                    return own.cost() / after("events/path", line);
                },
                () -> after("ns/event", yardstick.output()));
    }

    private static double after(String word, String line) {
        List<String> words = List.of(line.strip().split(" ", -1));
        return Double.parseDouble(words.get(words.indexOf(word) + 1));
    }

    private static Reading driftlab(String workload) {
        return Command.java()
                .with(Launcher.FLAGS)
                .with("-cp", System.getProperty("java.class.path"), JumpRun.class.getName(), "jumps-" + workload)
                .reading();
    }
}
