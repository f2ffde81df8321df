package driftlab.theory.equilibrium;

import driftlab.support.Vectors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The limit of a path that closes in like a power of the time, as at a bifurcation, where rounding stalls the steps before the
 * path stands still. It is Aitken's extrapolation of the places at times that double.
 */
final class SlowApproach {
    /** Two extrapolations in a row must agree to this share of each state's peak. */
    private static final double AGREEMENT = 1e-7;

    private final double[] peak;
    private final Deque<double[]> places = new ArrayDeque<>();
    private double next = Double.NaN;
    private double @Nullable [] estimate;
    private double @Nullable [] limit;
    private double doubt = AGREEMENT;

    /** The caller keeps {@code peak}, the scale of each state, up to date. */
    SlowApproach(double[] peak) {
        this.peak = peak;
    }

    /** Follows a step from a time, within which the function gives the states after any length. */
    void follow(double time, double length, DoubleFunction<double[]> within) {
        for (next = Double.isNaN(next) ? time + length : next; next <= time + length; next *= 2) {
            places.addLast(within.apply(next - time));
            if (places.size() == 3) {
                double[] first = places.removeFirst();
                extrapolate(first, places.getFirst(), places.getLast());
            }
        }
    }

    /** The best limit so far, unless the path has since stopped closing in. */
    Optional<double[]> limit() {
        return Optional.ofNullable(limit)
                .map(x -> Vectors.of(x.length, i -> Math.abs(x[i]) < AGREEMENT * peak[i] ? 0 : x[i]));
    }

    private void extrapolate(double[] first, double[] second, double[] third) {
        double[] before = estimate;
        double[] after = Vectors.of(first.length, i -> {
            double move = third[i] - second[i];
            double ratio = move / (second[i] - first[i]);
            // A tiny state that grows may yet take over.
            boolean rests = Math.abs(move) <= 1e-9 * Math.min(peak[i], Math.abs(third[i]))
                    || (Math.abs(third[i]) < 1e-12 * peak[i] && Math.abs(third[i]) <= Math.abs(second[i]));
            return rests ? third[i] : Math.abs(ratio) < 0.95 ? third[i] + move * ratio / (1 - ratio) : Double.NaN;
        });
        estimate = after;
        double gap = before == null
                ? Double.NaN
                : IntStream.range(0, after.length)
                        .mapToDouble(i -> after[i] == before[i] ? 0 : Math.abs(after[i] - before[i]) / peak[i])
                        .max()
                        .orElseThrow();
        if (Double.isNaN(gap)) {
            limit = null;
            doubt = AGREEMENT;
        } else if (gap < doubt) {
            limit = after;
            doubt = gap;
        }
    }
}
