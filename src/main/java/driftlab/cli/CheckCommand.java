package driftlab.cli;

import driftlab.task.StudyRun;
import driftlab.task.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        header = "Find every mistake that can be found without running.",
        footer = "  driftlab check fundamental-diagram.groovy")
final class CheckCommand implements Action {
    @Mixin
    StudyOptions study = new StudyOptions();

    @Override
    public int perform(Terminal terminal) {
        StudyRun run = study.load();
        for (Task task : run.tasks()) {
            terminal.tell(task.name() + ": " + task.size());
            task.warnings().forEach(warning -> terminal.tell("warning: " + warning));
        }
        terminal.tell("No mistake found in " + study.file + "."
                + (run.tasks().isEmpty()
                        ? " It has no experiment, and a model is checked in full only with one."
                        : ""));
        return 0;
    }
}
