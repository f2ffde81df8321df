package driftlab.results;

import driftlab.experiment.Plan;
import java.util.List;

/** Follows a run. */
public interface RunListener {
    RunListener NONE = new RunListener() {};

    /** The step and the paths are settled, and the plan's job is the one that will run. It is called again, and all starts afresh, if a chosen step has to be refined. */
    default void starting(Plan plan) {}

    /** The repeats of a rare event are about to run, in at most so many steps. */
    default void splitting(String event, long repeats, double steps) {}

    /** So many more of the job's total steps are done, or were found in the journal. Called from any thread. */
    default void advanced(long steps) {}

    /**
     * The measures of consecutive paths, in the order of the paths table, if the plan asks for that table.
     *
     * @param values for each measure, one value for each path
     */
    default void paths(int variant, int point, long firstPath, List<double[]> values) {}
}
