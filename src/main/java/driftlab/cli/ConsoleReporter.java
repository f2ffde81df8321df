package driftlab.cli;

import driftlab.report.WarningGuide;
import driftlab.task.Observer;
import driftlab.task.Outcome;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells the user what a run is doing and what it found. If quiet, it gives only warnings and failures. */
final class ConsoleReporter implements Observer, AutoCloseable {
    private final Terminal terminal;
    private final boolean quiet;
    private volatile @Nullable Progress progress;

    ConsoleReporter(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.quiet = quiet;
    }

    @Override
    public void starting(String name, String size, double work) {
        if (!quiet) {
            say(name + ": " + size);
            progress = new Progress(terminal, work, () -> System.nanoTime() / 1e9);
        }
    }

    @Override
    public void advanced(long work) {
        Progress shown = progress;
        if (shown != null) {
            shown.advance(work);
        }
    }

    @Override
    public void note(String text) {
        Progress shown = progress;
        if (shown != null) {
            shown.measureFromHere();
        }
        if (!quiet) {
            say("  " + text);
        }
    }

    @Override
    public void warn(String text) {
        say("warning: " + text);
    }

    @Override
    public void finished(Outcome outcome, Path folder) {
        if (!quiet) {
            outcome.findings().forEach(line -> say("  " + line));
            outcome.notes().forEach(text -> say("  note: " + text));
        }
        outcome.warnings().forEach(text -> warn(quiet ? folder.getFileName() + ": " + text : text));
        outcome.failures().forEach(failure -> say(failure.toString()));
        if (!quiet) {
            WarningGuide.pointer(outcome.warnings()).ifPresent(text -> say("  " + text));
            say("Report: " + folder.resolve(Outcome.PAGE));
        }
    }

    @Override
    public void close() {
        Progress shown = progress;
        progress = null;
        if (shown != null) {
            shown.clear();
        }
    }

    private void say(String line) {
        Progress shown = progress;
        if (shown != null) {
            shown.clear();
        }
        terminal.tell(line);
    }
}
