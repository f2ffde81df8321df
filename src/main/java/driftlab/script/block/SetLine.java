package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;

/** The statement that gives parameters their values. */
public interface SetLine extends BlockBuilder {
    @Line(value = "set a: 2, b: 3 * a", open = true)
    default void set(Arguments a) {
        lines().addEachOnce(a, Experiment.Assign::new);
    }
}
