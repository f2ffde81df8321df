package driftlab.experiment;

/** What an expression has one value for. */
public enum Level {
    /** Parameters, derived values, and statistics of measures. */
    POINT,
    /** Measures. */
    PATH,
    /** The time, and statistics of recorded quantities. */
    SERIES,
    /** Recorded quantities themselves: one value for each kept path and time. */
    TRAJECTORY
}
