package driftlab.source;

import driftlab.support.Prose;

/** Stated limits on input, set well above real use. The system property {@code driftlab.limit.KEY} raises one. */
public enum Limit {
    FILE_SIZE("fileSize", 1_000_000, "bytes in one script or scenario"),
    SCRIPT_TOKENS("scriptTokens", 100_000, "words and signs in one script"),
    NESTING("nesting", 100, "brackets or calls inside one another"),
    INCLUDE_DEPTH("includeDepth", 32, "files included by one another"),
    SCRIPT_SECONDS("scriptSeconds", 5, "seconds to evaluate a script"),
    SCRIPT_MEGABYTES("scriptMegabytes", 128, "megabytes of values made by a script"),
    EXPRESSION_DEPTH("expressionDepth", 1_000, "operations inside one another"),
    EXPRESSION_SIZE("expressionSize", 100_000, "operations in one expression"),
    DEFINITION_DEPTH("definitionDepth", 200, "definitions waiting on each other"),
    DATA_LINE("dataLine", 1_000_000, "characters in one row of a data file"),
    DATA_VALUES("dataValues", 20_000_000, "values read by one data line"),
    FIT_LAWS("fitLaws", 2_000, "different rows in a fit with more than four inputs"),
    SBML_SIZE("sbmlSize", 20_000_000, "bytes in one SBML file"),
    SBML_NESTING("sbmlNesting", 300, "XML elements inside one another"),
    STATES("states", 100_000, "states in one model, over all its sizes"),
    SITE_TERMS("siteTerms", 500_000, "terms in the sums across the sites of one model"),
    SOLVER_OPERATIONS("solverOperations", 500_000, "operations to solve a step's linear system"),
    JUMPS_AHEAD("jumpsAhead", 10_000_000_000L, "jumps that one path would still need at its present rate"),
    STEPS_AHEAD("stepsAhead", 100_000_000, "adaptive steps that one path would still need at its present pace"),
    FIRINGS_AT_ONCE("firingsAtOnce", 10_000, "further firings at one instant"),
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
        check(amount, at, "");
    }

    /** The same, with a sentence on the likely mistake. */
    public void check(double amount, Position at, String advice) {
        if (amount > value()) {
            throw new BadInput(
                    at,
                    "this goes past the limit of " + Prose.grouped(value()) + " " + unit,
                    (advice.isEmpty() ? "" : advice + " ") + "If it is meant, raise the limit: java -Ddriftlab.limit."
                            + key + "=NUMBER -jar driftlab.jar ...");
        }
    }
}
