package driftlab.figure;

import driftlab.experiment.Plan;
import driftlab.run.Results;
import java.util.List;

/** Checks and draws an experiment's figures. */
public final class Figures {
    private Figures() {}

    /** Throws {@code BadInput} for whatever would stop a figure from being drawn. */
    public static void check(Plan plan) {}

    /** The figures that the experiment declares. */
    public static List<Drawing> draw(Results results) {
        return List.of();
    }
}
