package driftlab.fit.series;

import driftlab.fit.HeldOut;
import driftlab.fit.ParameterEstimate;
import driftlab.fit.filter.Filter;
import driftlab.fit.filter.FilteredPath;
import java.util.List;
import java.util.Map;

/**
 * All that a fit to series found.
 *
 * @param noiseFree the estimates of the noise-free model, from the rows that are not held out
 * @param paths for each series, its rows and then its forecast
 * @param autocorrelations of the residuals, for each observed quantity
 */
public record SeriesResult(
        SeriesPlan plan,
        List<ParameterEstimate> findings,
        double logLikelihood,
        Precision precision,
        HeldOut heldOut,
        Map<String, Double> noiseFree,
        List<FilteredPath> paths,
        List<Autocorrelation> autocorrelations,
        List<String> warnings) {
    /**
     * How far the fit's own numerical errors may reach.
     *
     * @param logLikelihood its Monte Carlo standard error, or the summed errors of the transition densities
     * @param noise the standard deviation of one run of a particle filter
     * @param stepBias like {@code search}, how far an estimate may have moved, in its standard errors
     */
    public record Precision(Filter.Effort effort, double logLikelihood, double noise, double stepBias, double search) {}

    /** Akaike's information criterion. */
    public double aic() {
        return 2.0 * findings.size() - 2 * logLikelihood;
    }
}
