package driftlab.cli;

import driftlab.script.InputListener;
import driftlab.spark.SparkEngine;
import driftlab.task.EarlierOutcomes;
import driftlab.task.StudyRun;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        header = "Run the experiments of a script or a scenario.",
        description =
                "Each gets a folder with its tables, figures and report. A run that was stopped goes on where it was.",
        footer = {
            "  driftlab run fundamental-diagram.groovy",
            "  driftlab run fundamental-diagram.groovy --watch",
            "  driftlab run fundamental-diagram.groovy --set sigma=0.5 --out results/calm",
            "  driftlab run scenario.yaml --paths 1000 --seed 7"
        })
final class RunCommand implements Action {
    @Option(names = "--out", paramLabel = "DIR", description = "Where the result folders go; results unless given.")
    Path out = Path.of("results");

    @Option(names = "--watch", description = "Stay, and run again whenever a file that was read is saved.")
    boolean watch;

    @Mixin
    StudyOptions study = new StudyOptions();

    @Mixin
    WorkOptions work = new WorkOptions();

    @Override
    public int perform(Terminal terminal) {
        if (SparkEngine.isRemoteDriver()) {
            terminal.tell("warning: in Spark's cluster deploy mode the results go to " + out.toAbsolutePath()
                    + " on the driver's node, and may vanish with it. Use --deploy-mode client, or give --out a"
                    + " shared folder.");
        }
        return watch ? keepRunning(terminal) : runOnce(terminal);
    }

    private int keepRunning(Terminal terminal) {
        EarlierOutcomes earlier = new EarlierOutcomes();
        ConsoleReporter reporter = new ConsoleReporter(terminal, work.quiet);
        return work.onMachine(reporter, machine -> {
            Consumer<InputListener> run = inputs -> {
                try (reporter) {
                    study.load(inputs).into(out, machine, reporter, earlier);
                }
            };
            new Watch(run, terminal, work.quiet).keepRunning();
            return 0;
        });
    }

    private int runOnce(Terminal terminal) {
        StudyRun run = study.load();
        try (ConsoleReporter reporter = new ConsoleReporter(terminal, work.quiet)) {
            if (!work.onMachine(reporter, machine -> run.into(out, machine, reporter))) {
                return ErrorHandler.FAILED;
            }
        }
        ClassArchive.markSuccess();
        return 0;
    }
}
