package driftlab.cli;

import java.util.function.DoubleSupplier;

/** Shows how far a task is: as a bar on a screen, and otherwise as a line now and then. */
final class Progress {
    private static final int WIDTH = 30;
    private static final double SECONDS_PER_REDRAW = 0.1;
    private static final double SECONDS_PER_LINE = 2;
    private static final double SHARE_PER_LINE = 0.1;

    /** The speed is misleading until the JIT has compiled the kernel. */
    private static final double SECONDS_BEFORE_ESTIMATE = 4;

    private record Mark(double time, double done) {}

    private final Terminal terminal;
    private final double total;
    private final DoubleSupplier clock;
    private double done;
    /** The speed is measured from the older of two marks, which move up as time passes. */
    private Mark older = new Mark(0, 0);

    private Mark newer = older;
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
        older = new Mark(start, done);
        newer = older;
    }

    synchronized void advance(long work) {
        done += (double) work;
        double now = clock.getAsDouble();
        if (now - newer.time() > Math.max(1, (now - start) / 4) && done > newer.done()) {
            older = newer;
            newer = new Mark(now, done);
        }
        double share = Math.min(1, done / total);
        boolean due = terminal.interactive()
                ? now - lastShown >= SECONDS_PER_REDRAW
                : now - lastShown >= SECONDS_PER_LINE && share - lastShare >= SHARE_PER_LINE && share < 1;
        if (!due || !(done > older.done())) {
            return;
        }
        lastShown = now;
        lastShare = share;
        double left = (now - older.time()) * Math.max(0, total - done) / (done - older.done());
        String state = (int) (100 * share) + "%"
                + (now - start < SECONDS_BEFORE_ESTIMATE || share == 1 ? "" : ", about " + time(left) + " left");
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
