package driftlab.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A JVM that the launcher starts. As a shutdown hook, it passes a signal on and waits for the JVM to end. */
final class Child extends Thread {
    private static final byte[] INCUBATOR_WARNING =
            "WARNING: Using incubator modules: jdk.incubator.vector".getBytes(StandardCharsets.US_ASCII);

    /** The launcher has these among its own options already, and passes them on as such. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private final Process process;
    private final Object relaying = new Object();

    private Child(ProcessBuilder builder) throws IOException {
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(this);
    }

    /** Runs a command on the launcher's own input and output, and returns its exit code. */
    static int run(List<String> command) throws IOException, InterruptedException {
        Child child = new Child(builder(command).inheritIO().redirectError(ProcessBuilder.Redirect.PIPE));
        child.relayMessages();
        return child.process.waitFor();
    }

    static int runSilently(List<String> command) throws IOException, InterruptedException {
        return new Child(builder(command).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD))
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

    /** Copies standard error, less the JVM's warning about the vector module, which no flag turns off. */
    private void relayMessages() {
        synchronized (relaying) {
            try (InputStream messages = process.getErrorStream()) {
                dropWarning(messages);
                byte[] bytes = new byte[1 << 13];
                for (int count = messages.read(bytes); count >= 0; count = messages.read(bytes)) {
                    System.err.write(bytes, 0, count);
                    System.err.flush();
                }
            } catch (IOException e) {
                System.err.println("warning: some messages were lost: " + e.getMessage());
            }
        }
    }

    /** Passes on what comes before the warning, a byte at a time, and drops the warning with its line end. */
    private static void dropWarning(InputStream messages) throws IOException {
        int matched = 0;
        for (int next = messages.read(); next >= 0; next = messages.read()) {
            if (matched == INCUBATOR_WARNING.length) {
                if (next == '\n') {
                    return;
                }
            } else if (next == INCUBATOR_WARNING[matched]) {
                matched++;
            } else {
                System.err.write(INCUBATOR_WARNING, 0, matched);
                System.err.write(next);
                System.err.flush();
                matched = 0;
            }
        }
    }
}
