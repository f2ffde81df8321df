package driftlab.statistics;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/** The shares of a quantity's variance that one parameter explains alone, and in all, with the noise of its values taken out. */
public record SobolIndices(Share firstOrder, Share totalOrder) {
    private static final double NORMAL_975 = 1.959963984540054;

    /** An estimate, and the ends of its 95% interval. */
    public record Share(double estimate, double low, double high) {
        static final Share MISSING = new Share(Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * The estimators are those of Saltelli and others (2010) and of Jansen (1999), written as products of values whose noises are
     * independent. All is missing if any value is, or if the quantity does not vary beyond its noise.
     *
     * @param again the values at the points of {@code a}, with other noise
     * @param mixed those at the points of {@code a} with the one parameter taken from {@code b}
     */
    public static SobolIndices of(double[] a, double[] again, double[] b, double[] mixed) {
        int count = a.length;
        double[] both = Vectors.of(count, n -> (a[n] + again[n]) / 2);
        double centre = (moments(both).mean() + moments(b).mean()) / 2;
        double[] noise = Vectors.of(count, n -> (a[n] - again[n]) * (a[n] - again[n]) / 2);
        double[] variance = Vectors.of(
                count, n -> ((a[n] - centre) * (again[n] - centre) + (b[n] - centre) * (b[n] - centre) - noise[n]) / 2);
        if (Stream.of(a, again, b, mixed).flatMapToDouble(Arrays::stream).anyMatch(x -> !Double.isFinite(x))
                || !(moments(variance).mean()
                        > 1e-24 * centre * centre
                                + (moments(noise).mean() > 0
                                        ? 2 * moments(variance).se()
                                        : 0))) {
            return new SobolIndices(Share.MISSING, Share.MISSING);
        }
        return new SobolIndices(
                ratio(Vectors.of(count, n -> (b[n] - centre) * (mixed[n] - both[n])), variance),
                ratio(Vectors.of(count, n -> ((a[n] - mixed[n]) * (again[n] - mixed[n]) - noise[n]) / 2), variance));
    }

    /** The interval is that of the delta method for independent points, which is wide for the more even ones of Sobol. */
    private static Share ratio(double[] part, double[] whole) {
        double total = moments(whole).mean();
        double share = moments(part).mean() / total + 0.0;
        double error = NORMAL_975
                * moments(Vectors.of(part.length, n -> part[n] - share * whole[n]))
                        .se()
                / total;
        return new Share(share, share - error, share + error);
    }

    private static Moments moments(double[] values) {
        Moments moments = new Moments();
        Arrays.stream(values).forEach(moments::add);
        return moments;
    }
}
