package driftlab.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        header = "Print a script that completes commands in bash and zsh.",
        footer = "  source <(driftlab completion)")
final class CompletionCommand implements Action {
    @Override
    public int perform(Terminal terminal) {
        terminal.out().print(AutoComplete.bash("driftlab", Commands.parser()));
        return 0;
    }
}
