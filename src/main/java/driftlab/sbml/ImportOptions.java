package driftlab.sbml;

/**
 * What the script is to do with the model.
 *
 * @param amounts whether to record amounts where SBML would mean concentrations
 */
public record ImportOptions(ReactionNoise noise, double until, double every, boolean amounts) {
    public enum ReactionNoise {
        NONE,
        POISSON,
        LANGEVIN
    }

    boolean isNoisy() {
        return noise != ReactionNoise.NONE;
    }
}
