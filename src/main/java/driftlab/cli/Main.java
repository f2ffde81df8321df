package driftlab.cli;

import driftlab.store.folder.ResultFolder;
import driftlab.support.Threads;
import java.util.Optional;

/** The program itself. It runs in whatever JVM calls it; {@link Launcher} prepares the one that suits it. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Optional<ParentJvm> launcher = ParentJvm.find();
        launcher.ifPresent(ParentJvm::follow);
        String[] typed = launcher.map(parent -> parent.restore(args)).orElse(args);
        Terminal terminal = Terminal.ofProcess();
        Thread onSignal = new Thread(() -> stopped(typed, terminal));
        Runtime.getRuntime().addShutdownHook(onSignal);
        int code = Threads.onDeepStack(() -> Commands.execute(typed, terminal));
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException signalled) {
            return;
        }

        // A host such as YARN takes any call of exit for a failure.
        if (code != 0 || launcher.isPresent()) {
            System.exit(code);
        }
    }

    private static void stopped(String[] args, Terminal terminal) {
        if (args.length > 0 && args[0].equals("run")) {
            ResultFolder.stopMoving();
            terminal.tell(
                    (terminal.interactive() ? "\n" : "")
                            + "Stopped. The same command goes on from the finished work, though a fit of a long-run law starts afresh.");
        }
    }
}
