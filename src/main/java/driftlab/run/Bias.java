package driftlab.run;

/** The estimated bias of a column's mean, from the same Brownian paths at the step and at half of it. */
record Bias(double value, double standardError) {
    /** Richardson's estimate, for a bias that shrinks as the step to the power {@code order}. */
    static Bias of(Tally tally, int column, double order) {
        Moments whole = tally.columns[column];
        Moments halved = tally.halved[column];
        Moments paired = tally.changes[column];
        // Paths whose event happened at one step size only add their full variance.
        double unpaired = whole.count() + halved.count() - 2.0 * paired.count();
        double variance =
                paired.se() * paired.se() + unpaired * whole.variance() / ((double) whole.count() * whole.count());
        double factor = order > 0 ? 1 / (1 - StrictMath.pow(2, -order)) : Double.NaN;
        return new Bias(factor * (whole.mean() - halved.mean()), factor * Math.sqrt(variance));
    }
}
