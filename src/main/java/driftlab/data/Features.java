package driftlab.data;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Symbol;
import driftlab.kernel.Seeds;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@link Feature}s off bin means, with percentile intervals from a bootstrap of {@link RowBlocks}. */
public final class Features {
    /** A bin with fewer rows cannot be the peak. */
    public static final int FEWEST_ROWS = 20;

    public static final int RESAMPLES = 1000;

    /** For each bin, the number of rows and the sums of x and y. */
    private record Sums(double[] n, double[] x, double[] y) {
        Sums(int bins) {
            this(new double[bins], new double[bins], new double[bins]);
        }

        void add(Sums other) {
            for (int bin = 0; bin < n.length; bin++) {
                n[bin] += other.n[bin];
                x[bin] += other.x[bin];
                y[bin] += other.y[bin];
            }
        }

        int peak() {
            int peak = -1;
            for (int bin = 0; bin < n.length; bin++) {
                peak = n[bin] >= FEWEST_ROWS && (peak < 0 || y[bin] / n[bin] > y[peak] / n[peak]) ? bin : peak;
            }
            return peak;
        }
    }

    private Features() {}

    /** Those that the script names. If it names none, all of them, but only where the curve plainly has a peak. */
    public static Map<Feature, ConfidenceInterval> of(Bins bins, long seed) {
        RowBlocks blocks = RowBlocks.of(List.of(bins.x, bins.y)).lengthened(bins.deviations());
        List<Sums> byBlock = Stream.generate(() -> new Sums(bins.count()))
                .limit(blocks.count())
                .toList();
        for (int bin = 0; bin < bins.count(); bin++) {
            for (int row : bins.rows(bin)) {
                Sums sums = byBlock.get(blocks.of(row));
                sums.n[bin]++;
                sums.x[bin] += bins.x[row];
                sums.y[bin] += bins.y[row];
            }
        }
        Sums all = new Sums(bins.count());
        byBlock.forEach(all::add);
        Map<Feature, Symbol> names = bins.line().names();
        Map<Feature, ConfidenceInterval> found = new EnumMap<>(Feature.class);
        if (names.isEmpty() && !standsOut(bins, all.peak())) {
            return found;
        }
        List<double[]> resampled = IntStream.range(0, RESAMPLES)
                .mapToObj(i -> read(resample(byBlock, Seeds.child(Seeds.ofStream(seed, "bootstrap"), i))))
                .toList();
        for (Feature feature : names.isEmpty() ? List.of(Feature.values()) : names.keySet()) {
            double value = read(all)[feature.ordinal()];
            SampleValues sample = new SampleValues(resampled.stream()
                    .mapToDouble(each -> each[feature.ordinal()])
                    .filter(Double::isFinite)
                    .toArray());
            boolean steady = Double.isFinite(value) && sample.values().length >= 0.95 * RESAMPLES;
            found.put(
                    feature,
                    new ConfidenceInterval(
                            names.getOrDefault(feature, symbol(feature.spelling()))
                                    .name(),
                            Double.isFinite(value) ? value : Double.NaN,
                            steady ? sample.quantile(0.025) : Double.NaN,
                            steady ? sample.quantile(0.975) : Double.NaN));
        }
        return found;
    }

    /** Whether the curve starts near the origin, and some bin on each side lies well below the peak. */
    private static boolean standsOut(Bins bins, int peak) {
        if (peak < 0
                || bins.edge(0, false) < 0
                || bins.y(0).mean() > bins.y(peak).mean() / 2) {
            return false;
        }
        SampleValues top = bins.y(peak);
        return IntStream.range(peak + 1, bins.count())
                .mapToObj(bins::y)
                .anyMatch(later -> later.values().length >= FEWEST_ROWS
                        && top.mean() - later.mean() > 4 * (top.se() + later.se()));
    }

    private static Sums resample(List<Sums> blocks, long key) {
        Sums sums = new Sums(blocks.get(0).n.length);
        for (int i = 0; i < blocks.size(); i++) {
            sums.add(blocks.get((int) (Seeds.uniform(Seeds.child(key, i)) * blocks.size())));
        }
        return sums;
    }

    /** In the order of {@link Feature}. */
    private static double[] read(Sums sums) {
        int peak = sums.peak();
        if (peak < 0) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        }
        double at = sums.x[peak] / sums.n[peak];
        double height = sums.y[peak] / sums.n[peak];
        double early = 0;
        double earlyX = 0;
        // The normal equations of a line through the later bin means, each weighted by its rows.
        double[] line = new double[5];
        int later = 0;
        for (int bin = 0; bin < sums.n.length; bin++) {
            double x = sums.x[bin] / sums.n[bin];
            if (x <= at / 2) {
                early += sums.y[bin];
                earlyX += sums.x[bin];
            } else if (bin > peak && x <= 2 * at) {
                later++;
                line[0] += sums.n[bin];
                line[1] += sums.n[bin] * (x - at);
                line[2] += sums.n[bin] * (x - at) * (x - at);
                line[3] += sums.y[bin];
                line[4] += sums.y[bin] * (x - at);
            }
        }
        double beyond = (line[2] * line[3] - line[1] * line[4]) / (line[0] * line[2] - line[1] * line[1]);
        return new double[] {early / earlyX, height, at, later >= 2 ? height - beyond : Double.NaN};
    }
}
