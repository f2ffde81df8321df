package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;

/** The statement that gives states other initial values. */
public interface InitialLine extends BlockBuilder {
    @Line(value = "initial x: e", open = true)
    default void initial(Arguments a) {
        lines().addEachOnce(a, Experiment.Initial::new);
    }
}
