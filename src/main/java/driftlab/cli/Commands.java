package driftlab.cli;

import driftlab.experiment.Job;
import driftlab.store.folder.Manifest;
import driftlab.task.Build;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the arguments, and performs the command that they name. */
final class Commands {
    private static final List<String> NAMES =
            List.of("run", "check", "explain", "init", "import", "verify", "diff", "completion");

    static {
        // Unless told not to, picocli starts Groovy to see if closures are in use, and looks up JDBC and java.time.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
    }

    private Commands() {}

    /** Returns the exit code. */
    static int execute(String[] args, Terminal terminal) {
        try {
            // Reading a command's annotations is slow, so only the one that is named is read.
            CommandLine line = parser(args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES);
            return perform(line.setOut(terminal.out()).setErr(terminal.err()).parseArgs(args), terminal);
        } catch (ParameterException wrong) {
            terminal.tell("error: " + wrong.getMessage());
            UnmatchedArgumentException.printSuggestions(wrong, terminal.err());
            terminal.tell("  See: " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return ErrorHandler.BAD_INPUT;
        } catch (RuntimeException | Error trouble) {
            return ErrorHandler.report(trouble, terminal);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    static CommandLine parser() {
        return parser(NAMES);
    }

    private static int perform(ParseResult parsed, Terminal terminal) {
        if (parsed.isVersionHelpRequested()) {
            terminal.print("driftlab " + Build.version() + " (numerics " + Job.NUMERICS_VERSION + ", result format "
                    + Manifest.FORMAT + ")");
            return 0;
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            parsed.commandSpec().commandLine().usage(terminal.err());
            return ErrorHandler.BAD_INPUT;
        }
        return ((Action) parsed.subcommand().commandSpec().userObject()).perform(terminal);
    }

    private static CommandLine parser(List<String> names) {
        CommandSpec top = CommandSpec.create().name("driftlab").addOption(help());
        top.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        top.usageMessage()
                .header("Stochastic differential equations from short Groovy scripts.")
                .synopsisSubcommandLabel("COMMAND")
                .commandListHeading("%nCommands:%n")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  driftlab init study",
                        "  driftlab run study/fundamental-diagram.groovy --set sigma=0.5",
                        "  driftlab verify results/fundamental-diagram",
                        "  driftlab run --help",
                        "",
                        "Exit codes: 0 done; 1 a failed run, expect, verify or diff; 2 bad input.");
        CommandLine line = new CommandLine(top);
        for (String name : names) {
            CommandLine command = new CommandLine(action(name));
            command.getCommandSpec().addOption(help()).usageMessage().footerHeading("%nExamples:%n");
            line.addSubcommand(command);
        }
        return line.setExpandAtFiles(false);
    }

    private static Action action(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "check" -> new CheckCommand();
            case "explain" -> new ExplainCommand();
            case "init" -> new InitCommand();
            case "import" -> new ImportCommand();
            case "verify" -> new VerifyCommand();
            case "diff" -> new DiffCommand();
            case "completion" -> new CompletionCommand();

            default -> throw new IllegalArgumentException(name);
        };
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }
}
