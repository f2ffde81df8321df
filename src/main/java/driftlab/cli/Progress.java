package driftlab.cli;

import java.util.function.DoubleSupplier;

/** Shows how far a task is: as a bar on a screen, and otherwise as a line now and then. */
final class Progress {
    private static final int WIDTH = 30;
    private static final double SECONDS_PER_REDRAW = 0.1;
    private static final double SECONDS_PER_LINE = 1;
    private static final double SHARE_PER_LINE = 0.1;

    private final Terminal terminal;
    private final double total;
    private final DoubleSupplier clock;
    private double done;
    private double doneAtStart;
    private double start;
    private double lastShown;
    private double lastShare;
    private int drawn;

    /** The clock gives seconds. */
    Progress(Terminal terminal, double total, DoubleSupplier clock) {
        this.terminal = terminal;
        this.total = total;
        this.clock = clock;
        measureFromHere();
    }

    /** Work that came from the journal says nothing of the speed. */
    synchronized void measureFromHere() {
        start = clock.getAsDouble();
        lastShown = start;
        doneAtStart = done;
    }

    synchronized void advance(long work) {
        done += (double) work;
        double now = clock.getAsDouble();
        double share = Math.min(1, done / total);
        boolean due = terminal.interactive()
                ? now - lastShown >= SECONDS_PER_REDRAW
                : now - lastShown >= SECONDS_PER_LINE && share - lastShare >= SHARE_PER_LINE && share < 1;
        if (!due || !(done > doneAtStart)) {
            return;
        }
        lastShown = now;
        lastShare = share;
        double left = (now - start) * Math.max(0, total - done) / (done - doneAtStart);
        String state =
                (int) (100 * share) + "%" + (now - start < 1 || share == 1 ? "" : ", about " + time(left) + " left");
        if (terminal.interactive()) {
            int filled = (int) (WIDTH * share);
            draw("  [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + state);
        } else {
            terminal.tell("  " + state);
        }
    }

    /** Wipes the bar, so that a message can take its line. */
    synchronized void clear() {
        if (drawn > 0) {
            draw("");
        }
    }

    private void draw(String line) {
        terminal.err()
                .print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + (line.isEmpty() ? "\r" : ""));
        terminal.err().flush();
        drawn = line.length();
    }

    private static String time(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
