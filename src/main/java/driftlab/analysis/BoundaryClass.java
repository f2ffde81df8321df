package driftlab.analysis;

/** What the equation does at one bound of one state, in order of how much a scheme must do about it. */
public enum BoundaryClass {
    /** There is no bound. */
    NONE,
    /** A conservation law and the other states' lower bounds already keep the state below it. */
    IMPLIED,
    /** The drift does not point out, and the noise vanishes at least in proportion to the distance. */
    SMOOTH,
    /** The drift does not point out, and the noise vanishes, but slowly, like a square root: paths may touch it. */
    ROOT,
    /** The noise does not vanish, but a singular drift holds paths off, as for a Bessel process. */
    REPELLING,
    /** There is no rule, and paths would cross from some places that they may never reach. The run watches it. */
    UNDECIDED,
    /** The equation would carry a path across, or has a rule and was not shown to keep it inside. */
    CROSSED,
    /** The same, and the drift is infinite there. */
    POLE;

    /** Whether it is kept, but by a drift or a noise that is not smooth there. */
    public boolean isSingular() {
        return this == ROOT || this == REPELLING;
    }

    /** Whether a rule must say what happens there. */
    public boolean isCrossed() {
        return this == CROSSED || this == POLE;
    }

    /** Whether a plain step from close by would throw a path far away. */
    public boolean hasInfiniteDrift() {
        return this == REPELLING || this == POLE;
    }

    /** Whether no order above 1 holds next to it. */
    public boolean isRough() {
        return isSingular() || isCrossed();
    }

    /** Whether the equation itself keeps paths on the inner side. */
    public boolean isKept() {
        return this == SMOOTH || isSingular();
    }
}
