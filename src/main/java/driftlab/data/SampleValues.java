package driftlab.data;

import driftlab.expr.Form;
import driftlab.support.Sorted;
import java.util.Arrays;

/** Some numbers, and their statistics as the language defines them. */
public record SampleValues(double[] values) {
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

    public double quantile(double p) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return Sorted.quantile(sorted, sorted.length, p);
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
