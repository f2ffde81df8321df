package driftlab.fit;

/** At these parameter values the model could not have given some row. */
final class ZeroLikelihood extends RuntimeException {
    ZeroLikelihood(String why) {
        super(why, null, false, false);
    }
}
