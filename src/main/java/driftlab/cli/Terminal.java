package driftlab.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where a command speaks.
 *
 * @param out for what was asked for
 * @param err for messages and progress
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    static Terminal ofProcess() {
        return new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), isScreen());
    }

    /** Control characters from a file must not act on the screen. */
    static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : (char) c));
        return shown.toString();
    }

    void print(String line) {
        out.println(printable(line));
    }

    void tell(String line) {
        err.println(printable(line));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        String name = System.getProperty("sun.stderr.encoding", System.getProperty("native.encoding", "UTF-8"));
        Charset local = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        Charset charset = local.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : local;
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
    }

    /** Java says only whether input and output are a terminal. Linux tells where the messages go. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isScreen() {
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
