package driftlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out whether messages go to a screen. */
final class Screen {
    /** How the launcher tells the second JVM, whose messages pass through a pipe. */
    static final String PROPERTY = "driftlab.screen";

    private Screen() {}

    /** Java says only whether input and output are a terminal. Linux tells where the messages go. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean showsMessages() {
        if (System.getProperty(PROPERTY) != null) {
            return Boolean.getBoolean(PROPERTY);
        }
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            // Java 22 to 24 give a console even where there is no terminal.
            int java = Runtime.version().feature();
            return (java < 22 || java > 24) && System.console() != null;
        }
    }
}
