package driftlab.figure.chart;

import driftlab.support.Sorted;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes marks of a sample's distribution. Values that are not finite count for nothing. */
public final class Histograms {
    private static final int FEWEST_BINS = 8;
    private static final int MOST_BINS = 80;

    private Histograms() {}

    /**
     * Edges of bins that are even along an axis, and span its range or else the samples. They suit the narrowest.
     *
     * @param count 0 to choose it (Freedman and Diaconis 1981); whole values then get bins of whole widths
     */
    public static double[] edges(List<double[]> samples, Axis axis, int count) {
        Extent extent = new Extent(axis);
        List<double[]> each = samples.stream()
                .map(values ->
                        Arrays.stream(values).filter(extent::admits).sorted().toArray())
                .filter(values -> values.length > 0)
                .toList();
        double[] sorted = each.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        int n = sorted.length;
        if (n == 0) {
            return new double[0];
        }
        double low = axis.admits(axis.low()) ? axis.low() : sorted[0];
        double high = axis.admits(axis.high()) ? axis.high() : sorted[n - 1];
        if (high / 2 - low / 2 <= 1e-13 * Math.abs(low) + (axis.log() ? 0 : 1e-300)) {
            double half = axis.log() ? low / 50 : Math.max(0.5, Math.abs(low) / 50);
            return new double[] {low - half, high + half};
        }
        Scale scale = new Scale(axis, low, high);
        double wanted = 0;
        for (double[] values : each) {
            int last = values.length - 1;
            double spread = scale.share(values[(int) (0.75 * last)]) - scale.share(values[last / 4]);
            wanted = Math.max(
                    wanted, Math.min(2 * Math.sqrt(values.length), StrictMath.cbrt(values.length) / (2 * spread)));
        }
        int bins = count > 0 ? count : (int) Math.max(FEWEST_BINS, Math.min(MOST_BINS, Math.ceil(wanted)));
        if (count == 0 && !axis.log() && Arrays.stream(sorted).allMatch(v -> v == Math.rint(v) && Math.abs(v) < 1e12)) {
            double span = sorted[n - 1] - sorted[0] + 1;
            double width = span <= 30 ? 1 : Math.ceil(span / bins);
            return IntStream.rangeClosed(0, (int) Math.ceil(span / width))
                    .mapToDouble(i -> sorted[0] - 0.5 + i * width)
                    .toArray();
        }
        return between(low, high, bins, axis.log());
    }

    /** The ends of so many equal parts of a range. */
    public static double[] between(double low, double high, int parts, boolean log) {
        double[] ends = new double[parts + 1];
        for (int i = 1; i < parts; i++) {
            double share = (double) i / parts;
            ends[i] = log
                    ? StrictMath.exp((1 - share) * StrictMath.log(low) + share * StrictMath.log(high))
                    : (1 - share) * low + share * high;
        }
        ends[0] = low;
        ends[parts] = high;
        return ends;
    }

    /** How many values each bin holds. A bin includes its left edge, and the last its right edge too. */
    public static double[] counts(double[] values, double[] edges) {
        double[] counts = new double[Math.max(0, edges.length - 1)];
        for (double value : values) {
            if (counts.length > 0 && value >= edges[0] && value <= edges[counts.length]) {
                counts[Sorted.cell(edges, value + 0.0)]++;
            }
        }
        return counts;
    }

    /** The probability per unit in each bin. Values beyond the bins keep their share of it. */
    public static double[] densities(double[] values, double[] edges) {
        long total = Arrays.stream(values).filter(Double::isFinite).count();
        double[] heights = counts(values, edges);
        Arrays.setAll(heights, i -> heights[i] == 0 ? 0 : heights[i] / total / (edges[i + 1] - edges[i]));
        return heights;
    }

    /** The empirical distribution function. */
    public static Mark.Line cumulative(double[] values, MarkStyle look) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double[] shares = new double[sorted.length];
        Arrays.setAll(shares, i -> (i + 1.0) / sorted.length);
        return new Mark.Line(sorted, shares, new double[0], true, look);
    }
}
