package driftlab.source;

import java.util.Locale;

/** Stated limits on input, set well above real use. The system property {@code driftlab.limit.KEY} raises one. */
public enum Limit {
    EXPRESSION_SIZE("expressionSize", 100_000, "operations in one expression"),
    POINTS("points", 1_000_000, "points in one experiment"),
    TOTAL_STEPS("totalSteps", 1_000_000_000_000_000L, "steps in one experiment"),
    RECORDED_VALUES("recordedValues", 20_000_000, "recorded values in one experiment");

    private final String key;
    private final long standard;
    private final String unit;

    Limit(String key, long standard, String unit) {
        this.key = key;
        this.standard = standard;
        this.unit = unit;
    }

    public long value() {
        return Long.getLong("driftlab.limit." + key, standard);
    }

    /** Refuses an amount beyond the limit. */
    public void check(double amount, Position at) {
        if (amount > value()) {
            throw new BadInput(
                    at,
                    String.format(Locale.ROOT, "this goes past the limit of %,d %s", value(), unit),
                    "If it is meant, raise the limit: java -Ddriftlab.limit." + key + "=NUMBER -jar driftlab.jar ...");
        }
    }
}
