package driftlab.fit;

/** How an observation scatters about the quantity that it measures. */
public enum ObservationLaw {
    EXACT,
    NORMAL,
    POISSON,
    NEGATIVE_BINOMIAL;

    public boolean counts() {
        return this == POISSON || this == NEGATIVE_BINOMIAL;
    }

    /** {@code spread} is the standard deviation or the size. */
    public double variance(double mean, double spread) {
        return switch (this) {
            case EXACT -> 0;
            case NORMAL -> spread * spread;
            case POISSON -> mean;
            case NEGATIVE_BINOMIAL -> mean + mean * mean / spread;
        };
    }
}
