package driftlab.cli;

import java.io.IOException;
import java.util.List;

/** A JVM that the launcher starts. As a shutdown hook, it passes a signal on and waits for the JVM to end. */
final class ChildJvm extends Thread {

    /** The launcher has these among its own options already, and passes them on as such. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private final Process process;
    private final Object relaying = new Object();

    private ChildJvm(ProcessBuilder builder) throws IOException {
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(this);
    }

    /** Runs a command on the launcher's own input and output, and returns its exit code. */
    static int run(List<String> command) throws IOException, InterruptedException {
        ChildJvm child = new ChildJvm(builder(command).inheritIO().redirectError(ProcessBuilder.Redirect.PIPE));
        synchronized (child.relaying) {
            StderrRelay.copy(child.process.getErrorStream());
        }
        return child.process.waitFor();
    }

    static int runSilently(List<String> command) throws IOException, InterruptedException {
        return new ChildJvm(builder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD))
                .process.waitFor();
    }

    /** Whether file names are taken to be ASCII, as they are in the C locale. */
    private static boolean namesAreAscii() {
        return List.of("ANSI_X3.4-1968", "US-ASCII").contains(System.getProperty("sun.jnu.encoding", ""));
    }

    @Override
    public void run() {
        // Process.destroy would also close the pipe, and lose the last messages.
        process.toHandle().destroy();
        try {
            synchronized (relaying) {
                process.waitFor();
            }
        } catch (InterruptedException e) {
            process.destroyForcibly();
        }
    }

    private static ProcessBuilder builder(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        for (String name : OPTION_VARIABLES) {
            if (System.getenv(name) != null) {
                builder.environment().remove(name);
            }
        }
        if (namesAreAscii()) {
            builder.environment().put("LC_ALL", "C.UTF-8");
        }
        return builder;
    }
}
