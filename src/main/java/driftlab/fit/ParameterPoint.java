package driftlab.fit;

import java.util.Comparator;
import java.util.stream.IntStream;

/** A share of each free parameter's range, and the log-likelihood there. */
record ParameterPoint(double[] shares, double height) {
    static final Comparator<ParameterPoint> HIGHEST_FIRST = Comparator.comparingDouble(place -> -place.height);

    static ParameterPoint of(LogLikelihood likelihood, double[] shares) {
        return new ParameterPoint(shares, likelihood.total(shares));
    }

    boolean isPossible() {
        return Double.isFinite(height);
    }

    boolean isFarFrom(ParameterPoint other) {
        return IntStream.range(0, shares.length).anyMatch(j -> Math.abs(shares[j] - other.shares[j]) > 0.1);
    }

    static double[] with(double[] shares, int j, double share) {
        double[] changed = shares.clone();
        changed[j] = share;
        return changed;
    }

    static double inside(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
