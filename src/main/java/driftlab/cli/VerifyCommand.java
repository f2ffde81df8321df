package driftlab.cli;

import driftlab.task.Verdict;
import driftlab.task.Verification;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        header = "Rerun a result from its folder alone, and compare.",
        description =
                "It says: identical; equal within sampling error (another numerics version); or different, and where.",
        footer = "  driftlab verify results/fundamental-diagram")
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Action {
    @Parameters(paramLabel = "RESULT_DIR", description = "The folder of one experiment or fit.")
    Path folder;

    @Mixin
    WorkOptions work = new WorkOptions();

    @Override
    public int perform(Terminal terminal) {
        Verdict verdict;
        try (ConsoleReporter reporter = new ConsoleReporter(terminal, work.quiet)) {
            verdict = work.onMachine(reporter, machine -> Verification.of(folder, machine, reporter));
        }
        return work.quiet && verdict.agrees() ? 0 : terminal.print(folder.toString(), verdict);
    }
}
