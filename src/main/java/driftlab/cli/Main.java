package driftlab.cli;

import driftlab.run.LocalEngine;
import java.util.concurrent.atomic.AtomicInteger;

/** The program itself, in the JVM that {@link Launcher} has prepared. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        System.exit(run(args));
    }

    /** Works on a thread whose stack is deep enough for the largest expression, and returns the exit code. */
    static int run(String[] args) throws InterruptedException {
        AtomicInteger code = new AtomicInteger(Troubles.FAILED);
        Thread command = new Thread(
                null,
                () -> code.set(Commands.execute(args, Terminal.ofProcess())),
                "driftlab",
                LocalEngine.STACK_BYTES);
        command.start();
        command.join();
        return code.get();
    }
}
