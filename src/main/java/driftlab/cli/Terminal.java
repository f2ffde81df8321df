package driftlab.cli;

import driftlab.support.Prose;
import driftlab.task.Verdict;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Where a command speaks.
 *
 * @param out for what was asked for
 * @param err for messages and progress
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    static Terminal ofProcess() {
        return new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), Screen.showsMessages());
    }

    void print(String line) {
        out.println(Prose.printable(line));
    }

    /** Prints a verdict, and returns its exit code. */
    int print(String problem, Verdict verdict) {
        print(problem + ": " + verdict.kind().words());
        verdict.details().forEach(line -> print("  " + line));
        return verdict.agrees() ? 0 : ErrorHandler.FAILED;
    }

    void tell(String line) {
        err.println(Prose.printable(line));
    }

    private static PrintWriter writer(FileDescriptor stream) {
        String name = System.getProperty("sun.stderr.encoding", System.getProperty("native.encoding", "UTF-8"));
        Charset local = Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
        Charset charset = local.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : local;
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
    }
}
