package driftlab.cli;

import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "explain",
        header = "Show the equations, the scheme and the size of a run.",
        footer = {
            "  driftlab explain fundamental-diagram.groovy",
            "  driftlab explain fundamental-diagram.groovy --latex > equations.tex"
        })
final class ExplainCommand implements Action {
    @Option(names = "--latex", description = "Write LaTeX in place of plain text.")
    boolean latex;

    @Mixin
    StudyOptions study = new StudyOptions();

    @Override
    public int perform(Terminal terminal) {
        terminal.print(study.load().tasksToRun().stream()
                .map(task -> task.explanation(latex).stripTrailing())
                .collect(Collectors.joining("\n\n")));
        return 0;
    }
}
