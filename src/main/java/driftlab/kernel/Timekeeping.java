package driftlab.kernel;

/** Where a kernel finds the time and the step's length. Equal times and lengths give the same bits either way. */
public enum Timekeeping {
    /** In the first lane, for all paths. This is the faster. */
    SHARED,
    /** In each path's own lane. */
    PER_PATH
}
