package driftlab.data;

import driftlab.expr.Form;
import java.util.Arrays;

/** Some numbers, and their statistics as the language defines them. */
public record Sample(double[] values) {
    public double mean() {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    public double variance() {
        double mean = mean();
        return values.length < 2
                ? Double.NaN
                : Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1);
    }

    public double sd() {
        return Math.sqrt(variance());
    }

    public double se() {
        return Math.sqrt(variance() / values.length);
    }

    /** Between order statistics it is linear (Hyndman and Fan 1996, definition 7). */
    public double quantile(double p) {
        if (values.length == 0 || !(p >= 0 && p <= 1)) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double place = p * (sorted.length - 1);
        int below = (int) place;
        return place == below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }

    double of(Form statistic, double p) {
        return switch (statistic) {
            case MEAN -> mean();
            case VARIANCE -> variance();
            case SD -> sd();
            case SE -> se();
            case COUNT -> values.length;
            case QUANTILE -> quantile(p);
            default -> throw new IllegalArgumentException(statistic.spelling() + " is not a statistic of rows");
        };
    }
}
