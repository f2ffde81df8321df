package driftlab.fit.series;

import java.util.function.LongConsumer;

/** Tells how far a fit is. No phase knows how many evaluations it will take, so each nears its end ever more slowly. */
final class FitProgress {
    static final int WHOLE = 1000;

    private final LongConsumer listener;
    private double from;
    private double until;
    private double expected = 1;
    private long evaluations;
    private long told;

    FitProgress(LongConsumer listener) {
        this.listener = listener;
    }

    /** Starts a phase that ends at a share of the whole. */
    synchronized void phase(double end, double expectedEvaluations) {
        from = until;
        until = end;
        expected = expectedEvaluations;
        evaluations = 0;
    }

    synchronized void evaluated() {
        long done = (long) (WHOLE * (from + (until - from) * StrictMath.tanh(++evaluations / expected)));
        if (done > told) {
            listener.accept(done - told);
            told = done;
        }
    }
}
