package driftlab.fit.filter;

import driftlab.support.Sorted;
import driftlab.support.TabulatedExp;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The weights of some particles, which add up to 1. */
final class ParticleWeights {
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

    /** Systematic resampling (Kitagawa 1996). Each survivor keeps its place, so that few particles are copied. */
    void resample(double uniform, int[] ancestors) {
        int count = weights.length;
        int[] parents = new int[count];
        int extra = 0;
        int placed = 0;
        double reached = uniform;
        for (int n = 0; n < count; n++) {
            reached += count * weights[n];
            int copies = Math.min((int) reached, count) - placed;
            placed += copies;
            ancestors[n] = copies > 0 ? n : -1;
            for (; copies > 1; copies--) {
                parents[extra++] = n;
            }
        }
        for (int n = 0, next = 0; n < count; n++) {
            ancestors[n] = ancestors[n] >= 0 ? n : next < extra ? parents[next++] : n;
        }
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
