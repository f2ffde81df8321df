package driftlab.store.compare;

/**
 * Whether the points of one variant moved the same way, though each too little to tell. If nothing changed, each
 * score is as likely to be negative as positive and points are independent, so Hoeffding's inequality bounds their
 * sum whatever their law (Efron 1969).
 */
final class Trend {
    /** Keeps a few wild points from drowning the rest. */
    private static final double LARGEST_SCORE = 3;

    private int points;
    private int rises;
    private int falls;
    private double sum;
    private double squares;

    /** Takes one point's change, in standard errors. */
    void add(double score) {
        if (!Double.isNaN(score) && score != 0) {
            double capped = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
            sum += capped;
            squares += capped * capped;
            rises += score > 0 ? 1 : 0;
            falls += score < 0 ? 1 : 0;
        }
        points++;
    }

    /** Runs that share their random numbers can differ by a hair at every point, so no score counts as less than 1. */
    double pValue() {
        return sum == 0 ? 1 : Math.min(1, 2 * StrictMath.exp(-sum * sum / (2 * Math.max(squares, rises + falls))));
    }

    String describe() {
        return (sum > 0 ? "rose at " + rises : "fell at " + falls) + " of " + points + " points";
    }
}
