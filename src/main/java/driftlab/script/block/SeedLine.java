package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;

/** The statement that fixes the random numbers. */
public interface SeedLine extends BlockBuilder {
    @Line(value = "seed 7", least = 1, most = 1)
    default void seed(Arguments a) {
        lines().once("seed", a.at());
        lines().add(new Experiment.Seed(a.get(0).whole(), a.at()));
    }
}
