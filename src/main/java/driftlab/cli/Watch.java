package driftlab.cli;

import driftlab.kernel.Backend;
import driftlab.script.InputListener;
import driftlab.support.Prose;
import driftlab.support.Threads;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Runs a study again whenever a file that it read is saved. A save during a run starts it afresh. */
final class Watch {
    private static final long POLL_MILLIS = 15;

    /** Polling many files, or slow ones, takes at most a tenth of the time. */
    private static final int REST_PER_POLL = 10;

    /** An editor may empty a file or move it away before it writes, so such a file is given longer. */
    private static final long POLLS_FOR_AN_ABSENCE = 30;

    private final Consumer<InputListener> run;
    private final Terminal terminal;
    private final boolean quiet;

    /** {@code run} tells its listener what it reads, and stops when its thread is interrupted. */
    Watch(Consumer<InputListener> run, Terminal terminal, boolean quiet) {
        this.run = run;
        this.terminal = terminal;
        this.quiet = quiet;
    }

    /** Returns only when this thread is interrupted. */
    void keepRunning() {
        try {
            while (true) {
                Set<Path> saved = runUntilSaved();
                tell("");
                tell("Running again, as " + named(saved) + " changed.");
                Backend.dropUnusedLoops();
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    private Set<Path> runUntilSaved() throws InterruptedException {
        WatchedFiles files = new WatchedFiles();
        AtomicBoolean outdated = new AtomicBoolean();
        Thread runner = Threads.background("driftlab run", () -> attempt(files, outdated));
        runner.start();
        Map<Path, FileStamp> changes;
        try {
            changes = awaitChange(files);
        } finally {
            outdated.set(true);
            // It holds the folders until it has ended.
            Threads.stop(runner);
        }
        awaitQuiet(files, changes);
        return changes.keySet();
    }

    private void attempt(WatchedFiles files, AtomicBoolean outdated) {
        try {
            run.accept(files);
        } catch (RuntimeException | Error trouble) {
            if (!outdated.get()) {
                ErrorHandler.report(trouble, terminal);
            }
        }
        if (!outdated.get()) {
            tell("Watching " + Prose.count(files.size(), "file") + ". Ctrl-C stops.");
        }
    }

    private static Map<Path, FileStamp> awaitChange(WatchedFiles files) throws InterruptedException {
        while (true) {
            long start = System.nanoTime();
            Map<Path, FileStamp> changes = files.changes();
            if (!changes.isEmpty()) {
                return changes;
            }
            Thread.sleep(
                    Math.max(POLL_MILLIS, REST_PER_POLL * TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)));
        }
    }

    private static void awaitQuiet(WatchedFiles files, Map<Path, FileStamp> first) throws InterruptedException {
        Map<Path, FileStamp> last = first;
        for (int still = 0;
                still < (last.values().stream().anyMatch(file -> file.size() == 0) ? POLLS_FOR_AN_ABSENCE : 1); ) {
            Thread.sleep(POLL_MILLIS);
            Map<Path, FileStamp> now = files.changes();
            still = now.equals(last) ? still + 1 : 0;
            last = now;
        }
    }

    private static String named(Set<Path> files) {
        String first = String.valueOf(files.iterator().next().getFileName());
        return files.size() == 1 ? first : first + " and " + Prose.count(files.size() - 1, "other file");
    }

    private void tell(String line) {
        if (!quiet) {
            terminal.tell(line);
        }
    }
}
