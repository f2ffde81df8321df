package driftlab.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Copies a JVM's messages to standard error, less its warning about the vector module, which no flag turns off. */
final class StderrRelay {
    private static final byte[] INCUBATOR_WARNING =
            "WARNING: Using incubator modules: jdk.incubator.vector".getBytes(StandardCharsets.US_ASCII);

    private StderrRelay() {}

    static void copy(InputStream messages) {
        try (messages) {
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
