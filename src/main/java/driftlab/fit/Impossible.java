package driftlab.fit;

/** At these parameter values the model could not have given some row. */
final class Impossible extends RuntimeException {
    Impossible(String why) {
        super(why, null, false, false);
    }
}
