package driftlab.cli;

import driftlab.engine.LocalEngine;
import driftlab.kernel.Backend;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import driftlab.spark.SparkEngine;
import driftlab.task.Machine;
import driftlab.task.Observer;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that simulate. */
final class WorkOptions {
    private static final int MOST_THREADS = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = WholeNumber.class,
            description = "Threads to use; all cores unless given. The results do not depend on it.")
    long threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--engine", paramLabel = "local|spark", description = "Where the paths run; local unless given.")
    @Nullable
    String engine;

    @Option(names = "--quiet", description = "Print only warnings and errors.")
    boolean quiet;

    /** Does the work on the machine that the flags name. */
    <T> T onMachine(Observer observer, Function<Machine, T> work) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInput(Position.of("--threads " + threads), "give a number from 1 to " + MOST_THREADS, "");
        }
        LocalEngine local = new LocalEngine((int) threads);
        Position at = Position.of("--engine " + engine);
        if ("spark".equals(engine)) {
            if (!SparkEngine.isSubmitted()) {
                throw new BadInput(
                        at,
                        "Spark did not start this process",
                        "Start it with: spark-submit --master URL driftlab.jar run FILE --engine spark");
            }
            try (SparkEngine spark = SparkEngine.submitted(Launcher.FLAGS, observer)) {
                return work.apply(new Machine(spark, local));
            }
        }
        if (engine != null && !engine.equals("local")) {
            throw new BadInput(at, "there is no such engine", Spelling.suggest(engine, List.of("local", "spark")));
        }
        if (engine == null && SparkEngine.isSubmitted()) {
            observer.warn("the paths run on the driver alone. Add --engine spark to use the cluster.");
        }
        Backend.fallback().ifPresent(cause -> observer.warn(cause.warning()));
        return work.apply(Machine.of(local));
    }
}
