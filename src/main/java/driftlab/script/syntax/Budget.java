package driftlab.script.syntax;

import driftlab.source.Limit;
import driftlab.source.Position;
import java.lang.management.ManagementFactory;

/** The time and the memory that reading one study may take. It belongs to a thread that does nothing else. */
public final class Budget {
    private static final double TOKENS_PER_SECOND = 20_000;

    private final long start = System.nanoTime();
    private final double seconds = (double) Limit.SCRIPT_SECONDS.value();
    private double allowance;
    private final double megabytes = (double) Limit.SCRIPT_MEGABYTES.value();
    private int ticks;
    private double bytes;
    private boolean spent;

    /** Counts one small piece of work, and now and then looks at the clock. */
    public void tick(Position at) {
        if (++ticks % 1024 == 0) {
            checkClock(at);
        }
    }

    /** A long script is given time to be parsed, besides that to be evaluated. */
    void allowFor(int tokens) {
        allowance += tokens / TOKENS_PER_SECOND;
    }

    void checkClock(Position at) {
        double elapsed = (System.nanoTime() - start) / 1e9;
        if (elapsed - allowance > seconds) {
            // A busy machine must not fail a good script. Processor time is slow to ask for, so it comes second.
            long used = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            check(Limit.SCRIPT_SECONDS, (used < 0 ? elapsed : used / 1e9) - allowance, at);
        }
    }

    /** Counts memory before it is taken. What becomes garbage is not given back, so the count is the same anywhere. */
    public void allocate(double size, Position at) {
        bytes += size;
        if (bytes > megabytes * 1e6) {
            check(Limit.SCRIPT_MEGABYTES, bytes / 1e6, at);
        }
    }

    /** Whether a limit was passed, so that it is no use to look for further mistakes. */
    public boolean isSpent() {
        return spent;
    }

    private void check(Limit limit, double amount, Position at) {
        spent |= amount > limit.value();
        limit.check(amount, at, "Look for a loop that never ends.");
    }
}
