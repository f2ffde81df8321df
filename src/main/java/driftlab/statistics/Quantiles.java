package driftlab.statistics;

import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The quantiles of the finite values added: exact up to {@link #EXACT} of them. Beyond that it is the deterministic
 * sketch of Manku, Rajagopalan and Lindsay (1998), in which two sorted buffers merge into one of twice the weight. Its
 * answer is then the exact quantile of a probability within {@link #rankError()} of the one asked for.
 */
public final class Quantiles {
    public static final int EXACT = 1 << 20;

    private final int capacity;
    private double[] fresh = new double[16];
    private int size;
    private long count;

    /** Level n, if it is not empty, holds {@code capacity / 8} sorted values, each of which stands for 8 * 2^n. */
    private final List<double[]> levels = new ArrayList<>();

    public Quantiles(int capacity) {
        this.capacity = capacity;
    }

    public void add(double value) {
        if (!Double.isFinite(value)) {
            return;
        }
        if (size == capacity) {
            Arrays.sort(fresh);
            merge(thinned(fresh, 8, 3 + (int) (count / capacity % 2)), 0);
            size = 0;
        }
        if (size == fresh.length) {
            fresh = Arrays.copyOf(fresh, Math.min(capacity, 2 * size));
        }
        fresh[size++] = value;
        count++;
    }

    /** Each level's merges move a rank by at most count * 4 / capacity; so does the first thinning, and the reading. */
    public double rankError() {
        return levels.isEmpty() ? 0 : (levels.size() + 2) * 4.0 / capacity;
    }

    /** Interpolates between the two nearest values, as R and NumPy do unless told otherwise. */
    public double quantile(double probability) {
        if (count == 0 || !(probability >= 0 && probability <= 1)) {
            return Double.NaN;
        }
        Arrays.sort(fresh, 0, size);
        if (levels.isEmpty()) {
            return Sorted.quantile(fresh, size, probability);
        }
        double rank = probability * (count - 1);
        List<double[]> buffers = new ArrayList<>(levels);
        buffers.add(Arrays.copyOf(fresh, size));
        int[] next = new int[buffers.size()];
        for (long passed = 0; ; ) {
            int least = -1;
            for (int n = 0; n < next.length; n++) {
                if (next[n] < buffers.get(n).length
                        && (least < 0 || buffers.get(n)[next[n]] < buffers.get(least)[next[least]])) {
                    least = n;
                }
            }
            passed += least == levels.size() ? 1 : 8L << least;
            if (passed > rank) {
                return buffers.get(least)[next[least]];
            }
            next[least]++;
        }
    }

    private void merge(double[] sorted, int level) {
        if (level == levels.size()) {
            levels.add(sorted);
        } else if (levels.get(level).length == 0) {
            levels.set(level, sorted);
        } else {
            double[] both = DoubleStream.concat(Arrays.stream(levels.get(level)), Arrays.stream(sorted))
                    .sorted()
                    .toArray();
            levels.set(level, new double[0]);
            merge(thinned(both, 2, level % 2), level + 1);
        }
    }

    private static double[] thinned(double[] sorted, int stride, int offset) {
        return IntStream.range(0, sorted.length / stride)
                .mapToDouble(i -> sorted[stride * i + offset])
                .toArray();
    }
}
