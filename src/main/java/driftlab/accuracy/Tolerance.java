package driftlab.accuracy;

/** The largest bias that counts as small: the greater of so many standard errors and this share of the value. */
public record Tolerance(double standardErrors, double relative) {
    /** What a result must meet to pass in silence. */
    public static final Tolerance OF_RESULTS = new Tolerance(3, 1e-4);
}
