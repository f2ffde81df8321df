package driftlab.scheme;

/** What the equation does at one bound of one state, in order of how much a scheme must do about it. */
public enum Edge {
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
    /** The equation would carry a path across. */
    CROSSED;

    /** Whether it is kept, but by a drift or a noise that is not smooth there. */
    boolean isSingular() {
        return this == ROOT || this == REPELLING;
    }

    /** Whether no order above 1 holds next to it. */
    public boolean isRough() {
        return isSingular() || this == CROSSED;
    }

    /** Whether the equation itself keeps paths on the inner side. */
    public boolean isKept() {
        return this == SMOOTH || isSingular();
    }
}
