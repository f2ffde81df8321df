package driftlab.fit.filter;

import driftlab.support.Sorted;
import driftlab.support.TabulatedExp;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The weights of some particles, which add up to 1. */
final class ParticleWeights {
    /** The first {@code count} places each take a copy of the parent beside them. */
    static final class Replacements {
        final int[] places;
        final int[] parents;
        int count;

        Replacements(int particles) {
            places = new int[particles];
            parents = new int[particles + 3];
        }
    }

    private double[] weights;
    private double[] spare;
    private double support;

    ParticleWeights(int count) {
        weights = new double[count];
        spare = new double[count];
        reset();
    }

    void reset() {
        Arrays.fill(weights, 1.0 / weights.length);
        support = weights.length;
    }

    /** The effective number of particles (Kong, Liu and Wong 1994). */
    double support() {
        return support;
    }

    /** Multiplies each by a density, and returns the logarithm of their sum. If that is 0, they stay as they were. */
    double multiply(double[] logDensities) {
        double top = Double.NEGATIVE_INFINITY;
        for (int n = 0; n < weights.length; n++) {
            top = logDensities[n] > top && weights[n] > 0 ? logDensities[n] : top;
        }
        double sum = 0;
        double squares = 0;
        for (int n = 0; n < weights.length; n++) {
            double weight = weights[n] > 0 ? weights[n] * TabulatedExp.of(logDensities[n] - top) : 0;
            spare[n] = weight;
            sum += weight;
            squares += weight * weight;
        }
        if (!(sum > 0 && Double.isFinite(top))) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] old = weights;
        weights = spare;
        spare = old;
        double inverse = 1 / sum;
        for (int n = 0; n < weights.length; n++) {
            weights[n] = weights[n] * inverse < 1e-100 ? 0 : weights[n] * inverse;
        }
        support = sum / (squares * inverse);
        return top + StrictMath.log(sum);
    }

    /**
     * Systematic resampling (Kitagawa 1996). Each survivor keeps its place, so that few particles are copied. The loop writes ahead and
     * then counts, as tests on the weights could not be predicted.
     */
    void resample(double uniform, Replacements into) {
        int count = weights.length;
        int dropped = 0;
        int extra = 0;
        int placed = 0;
        double reached = uniform;
        for (int n = 0; n < count; n++) {
            reached += count * weights[n];
            int copies = Math.min((int) reached, count) - placed;
            int isDropped = (copies - 1) >>> 31;
            placed += copies;
            into.places[dropped] = n;
            dropped += isDropped;
            into.parents[extra] = n;
            into.parents[extra + 1] = n;
            into.parents[extra + 2] = n;
            for (int copy = 4; copy < copies; copy++) {
                into.parents[extra + copy - 1] = n;
            }
            extra += copies - 1 + isDropped;
        }
        into.count = Math.min(dropped, extra);
        reset();
    }

    /** The weighted mean of a value, over the particles that have one. */
    double mean(IntToDoubleFunction value) {
        double sum = 0;
        double total = 0;
        for (int n = 0; n < weights.length; n++) {
            double each = value.applyAsDouble(n);
            sum += Double.isFinite(each) ? weights[n] * each : 0;
            total += Double.isFinite(each) ? weights[n] : 0;
        }
        return sum / total;
    }

    /** The ends of the central part of a value, which leaves out this share on each side. */
    double[] band(double[] values, double tail) {
        double[] sorted = Sorted.distinct(values);
        double[] masses = new double[sorted.length];
        for (int n = 0; n < values.length; n++) {
            if (Double.isFinite(values[n])) {
                masses[Sorted.floor(sorted, values[n] + 0.0)] += weights[n];
            }
        }
        for (int n = 1; n < masses.length; n++) {
            masses[n] += masses[n - 1];
        }
        return DoubleStream.of(tail, 1 - tail)
                .map(share -> IntStream.range(0, masses.length)
                        .filter(n -> masses[n] >= share * masses[masses.length - 1])
                        .mapToDouble(n -> sorted[n])
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }
}
