package driftlab.theory.equilibrium;

import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Poincaré's return map of an oscillating path: the places at which one of its states peaks. It tells a cycle from a spiral,
 * and skips many turns of a slow spiral at once (projective integration; Gear and Kevrekidis 2003).
 */
final class ReturnMap {
    /** A cycle may peak up to so many times before it closes. */
    private static final int LONGEST_CYCLE = 8;

    /** Returns that differ by less than this share of the swing are the same. */
    private static final double SAME = 1e-6;

    private static final int PATIENCE = 2000;

    private final double[] peak;
    private final List<double[]> returns = new ArrayList<>();
    private double[] lows;
    private double[] highs;
    private double[] swing;
    private int watched = -1;
    private int stepsSinceReturn;
    private int turns;

    /** The caller keeps {@code peak}, the scale of each state, up to date. */
    ReturnMap(double[] start, double[] peak) {
        this.peak = peak;
        lows = start.clone();
        highs = start.clone();
        swing = new double[start.length];
    }

    int turns() {
        return turns;
    }

    /** Follows a step that ended at x, and returns the state that peaked within it, or -1. */
    int follow(double[] rateBefore, double[] x, double[] rate) {
        Arrays.setAll(lows, i -> Math.min(lows[i], x[i]));
        Arrays.setAll(highs, i -> Math.max(highs[i], x[i]));
        IntPredicate peaked = i -> rateBefore[i] > 0 && rate[i] <= 0 && highs[i] - lows[i] > 1e-9 * peak[i];
        if (watched < 0 || ++stepsSinceReturn > PATIENCE) {
            watched = IntStream.range(0, x.length).filter(peaked).findFirst().orElse(-1);
            returns.clear();
            stepsSinceReturn = 0;
        }
        return watched >= 0 && peaked.test(watched) ? watched : -1;
    }

    /** Takes the place of that peak. */
    void add(double[] place) {
        swing = Vectors.minus(highs, lows);
        lows = place.clone();
        highs = place.clone();
        returns.add(0, place);
        returns.subList(Math.min(returns.size(), LONGEST_CYCLE + 1), returns.size())
                .clear();
        stepsSinceReturn = 0;
        turns++;
    }

    boolean hasClosed() {
        return swing[watched] > 1e-4 * peak[watched]
                && returns.stream().skip(1).anyMatch(earlier -> size(Vectors.minus(returns.get(0), earlier)) <= SAME);
    }

    /** The place of a return many turns ahead, if the last two turns changed it little and alike. */
    Optional<double[]> skip() {
        if (returns.size() < 3) {
            return Optional.empty();
        }
        double[] last = returns.get(0);
        double[] change = Vectors.minus(last, returns.get(1));
        double bend = size(Vectors.minus(change, Vectors.minus(returns.get(1), returns.get(2))));
        double skipped = Math.min(0.1 / size(change), 0.2 * size(change) / bend);
        if (!(skipped >= 4 && Double.isFinite(skipped))) {
            return Optional.empty();
        }
        returns.clear();
        return Optional.of(Vectors.of(last.length, i -> last[i] + skipped * change[i]));
    }

    /** As a share of the last turn's swing. */
    private double size(double[] change) {
        return IntStream.range(0, change.length)
                .mapToDouble(i -> change[i] == 0 ? 0 : Math.abs(change[i]) / (swing[i] + 1e-5 * peak[i]))
                .max()
                .orElseThrow();
    }
}
