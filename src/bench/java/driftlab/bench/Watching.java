package driftlab.bench;

import static driftlab.bench.Ratios.print;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A watch whose model is edited again and again: the time to each new report, and the memory that it keeps. */
final class Watching implements AutoCloseable {
    private static final int TIMED = 10;
    private static final int RERUNS = 500;
    private static final String SCRIPT = "fundamental-diagram.groovy";

    private final Path model;
    private final String original;
    private final Process process;
    private final BufferedReader messages;

    private Watching(String... flags) throws IOException {
        Path home = Files.createTempDirectory(Path.of("target/bench"), "results");
        original = Files.readString(Path.of("dsl-examples/models/fold.groovy"));
        model = Files.writeString(Files.createDirectory(home.resolve("models")).resolve("fold.groovy"), original);
        Path script = Files.copy(Path.of("dsl-examples", SCRIPT), home.resolve(SCRIPT));
        Command watch =
                Contenders.jar("2g", "run", script.toString()).with("--watch").with(flags);
        process = new ProcessBuilder(watch.words()).redirectErrorStream(true).start();
        messages = process.inputReader();
        await("Report: ");
    }

    /** Both sides give their median, as the best rerun would be a late one, which is warmer than most. */
    static void againstCold() {
        Supplier<Command> cold = () -> Contenders.jar("2g", "run", "dsl-examples/" + SCRIPT);
        cold.get().seconds();
        double coldSeconds = median(
                DoubleStream.generate(() -> cold.get().seconds()).limit(5).toArray());
        double[] reruns = new double[TIMED];
        try (Watching watch = new Watching()) {
            for (int i = 0; i < TIMED; i++) {
                // As a person would pause, in which the JIT catches up.
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
                reruns[i] = watch.edit("sigma: 1,", "sigma: " + (99 - i) / 100.0 + ",");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        print("first rerun of a watch / cold run", "s", reruns[0], coldSeconds);
        print("median of its first " + TIMED + " / cold run", "s", median(reruns), coldSeconds);
    }

    /** Each edit changes an equation, and so needs new loops. */
    static void memory() {
        try (Watching watch = new Watching("--paths", "2")) {
            double[] early = {};
            for (int i = 1; i <= RERUNS; i++) {
                watch.edit("rate: c1 * n1", "rate: " + (1 + i / 1e4) + " * c1 * n1");
                early = i == RERUNS / 5 ? watch.megabytes() : early;
            }
            double[] late = watch.megabytes();
            String span = " after " + RERUNS + " reruns / after " + RERUNS / 5;
            print("live heap" + span, "MB", late[0], early[0]);
            print("metaspace" + span, "MB", late[1], early[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    /** Returns the seconds from the save to the report. */
    private double edit(String from, String to) throws IOException {
        if (!original.contains(from)) {
            throw new IllegalStateException("the model has no '" + from + "'");
        }
        await("Watching ");
        long start = System.nanoTime();
        Files.writeString(model, original.replace(from, to));
        await("Report: ");
        return (System.nanoTime() - start) / 1e9;
    }

    private void await(String start) throws IOException {
        for (String line = ""; !line.startsWith(start); ) {
            line = messages.readLine();
            if (line == null || (line.startsWith("Watching ") && !line.startsWith(start))) {
                throw new IllegalStateException("the watch gave no report");
            }
        }
    }

    /** The heap and the metaspace in use after a full collection. */
    private double[] megabytes() {
        String pid = Long.toString(process.children().findFirst().orElseThrow().pid());
        Command jcmd = Command.of(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), pid);
        jcmd.with("GC.run").output();
        return Pattern.compile("used (\\d+)K")
                .matcher(jcmd.with("GC.heap_info").output())
                .results()
                .mapToDouble(used -> Double.parseDouble(used.group(1)) / 1024)
                .toArray();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
