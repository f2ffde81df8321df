package driftlab.cli;

import driftlab.task.Difference;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        header = "Show what changed between two results, beyond sampling error.",
        footer = "  driftlab diff results/fundamental-diagram results/calm/fundamental-diagram")
@SuppressWarnings("NullAway.Init")
final class DiffCommand implements Action {
    @Parameters(index = "0", paramLabel = "RESULT_DIR", description = "The result before.")
    Path first;

    @Parameters(index = "1", paramLabel = "RESULT_DIR", description = "The result after.")
    Path second;

    @Override
    public int perform(Terminal terminal) {
        try (ConsoleReporter reporter = new ConsoleReporter(terminal, true)) {
            return terminal.print(first + " and " + second, Difference.between(first, second, reporter));
        }
    }
}
