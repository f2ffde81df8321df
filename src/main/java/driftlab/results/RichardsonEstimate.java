package driftlab.results;

import driftlab.engine.Tally;
import driftlab.statistics.Moments;

/** The estimated bias of a column's mean, from the same Brownian paths at the step and at half of it. */
public record RichardsonEstimate(double value, double standardError) {
    /** Richardson's estimate, for a bias that shrinks as the step to the power {@code order}. */
    public static RichardsonEstimate of(Tally tally, int column, double order) {
        Moments whole = tally.columns()[column];
        Moments halved = tally.halved()[column];
        Moments paired = tally.changes()[column];
        // Paths whose event happened at one step size only add their full variance.
        double unpaired = whole.count() + halved.count() - 2.0 * paired.count();
        double variance =
                paired.se() * paired.se() + unpaired * whole.variance() / ((double) whole.count() * whole.count());
        return new RichardsonEstimate(
                factor(order) * (whole.mean() - halved.mean()), factor(order) * Math.sqrt(variance));
    }

    /**
     * The same for the standard deviation, which a step can spoil while symmetry keeps the mean right. Its error is that
     * of the mean, widened by how far the extremes lie from it.
     */
    public static RichardsonEstimate ofSpread(Tally tally, int column, double order) {
        Moments whole = tally.columns()[column];
        double reach = Math.max(whole.max() - whole.mean(), whole.mean() - whole.min()) / whole.sd();
        return new RichardsonEstimate(
                factor(order) * (whole.sd() - tally.halved()[column].sd()),
                of(tally, column, order).standardError() * Math.max(1, reach / 2));
    }

    /** The part of the bias that chance cannot explain, at so many standard errors; negative if there is none. */
    public double evident(double errors) {
        return Math.abs(value) - errors * standardError;
    }

    private static double factor(double order) {
        return order > 0 ? 1 / (1 - StrictMath.pow(2, -order)) : Double.NaN;
    }
}
