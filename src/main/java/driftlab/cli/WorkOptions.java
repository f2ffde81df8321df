package driftlab.cli;

import driftlab.run.LocalEngine;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import driftlab.store.Machine;
import java.util.List;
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
    String engine = "local";

    @Option(names = "--quiet", description = "Print only warnings and errors.")
    boolean quiet;

    Machine machine() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInput(
                    new Position("--threads " + threads, 0, 0), "give a number from 1 to " + MOST_THREADS, "");
        }
        LocalEngine local = new LocalEngine((int) threads);
        Position at = new Position("--engine " + engine, 0, 0);
        return switch (engine) {
            case "local" -> Machine.of(local);
            case "spark" ->
                throw new BadInput(
                        at,
                        "there is no Spark engine in this process",
                        "Start it with: spark-submit --master URL driftlab.jar run FILE --engine spark");
            default ->
                throw new BadInput(at, "there is no such engine", Spelling.suggest(engine, List.of("local", "spark")));
        };
    }
}
