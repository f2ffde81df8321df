package driftlab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program to run and time. */
record Command(List<String> words) {
    static Command of(String... words) {
        return new Command(List.of(words));
    }

    static Command java() {
        return of(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    }

    Command with(List<String> more) {
        List<String> all = new ArrayList<>(words);
        all.addAll(more);
        return new Command(all);
    }

    Command with(String... more) {
        return with(List.of(more));
    }

    boolean works() {
        try {
            output();
            return true;
        } catch (UncheckedIOException | IllegalStateException absent) {
            return false;
        }
    }

    double seconds() {
        long start = System.nanoTime();
        output();
        return (System.nanoTime() - start) / 1e9;
    }

    Reading reading() {
        return Reading.parse(output());
    }

    String output() {
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
        // Some machines pin OpenBLAS to an old kernel, which would hold NumPy back.
        builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("this failed: " + String.join(" ", words));
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
