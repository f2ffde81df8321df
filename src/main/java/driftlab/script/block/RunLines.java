package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.experiment.StepControl;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Value;
import java.util.Optional;

/** The statements of an experiment that a variant may replace. */
public interface RunLines extends SetLine, InitialLine {

    @Line(
            value = "time until: 10, step: 0.01",
            options = {"until", "step", "from", "tolerance"})
    default void time(Arguments a) {
        Optional<Value> until = a.option("until");
        Optional<Value> step = a.option("step");
        a.option("from").ifPresent(from -> {
            lines().once("time from:", a.at());
            lines().add(new Model.StartTime(from.expr(), from.at()));
        });
        a.option("tolerance").ifPresent(tolerance -> {
            lines().once("time tolerance:", a.at());
            lines().add(new StepControl.Tolerance(tolerance.expr(), tolerance.at()));
        });
        if (until.isEmpty() && step.isEmpty() && a.hasNamed()) {
            return;
        }
        if (until.isEmpty() && step.isEmpty()) {
            throw a.refusal("'time' needs 'until:' or 'step:'");
        }
        until.ifPresent(given -> lines().once("time until:", a.at()));
        step.ifPresent(given -> lines().once("time step:", a.at()));
        lines().add(new Experiment.Time(
                until.map(Value::expr).orElse(null), step.map(Value::expr).orElse(null), a.at()));
    }

    @Line(value = "scheme 'auto'", least = 1, most = 1)
    default void scheme(Arguments a) {
        lines().once("scheme", a.at());
        lines().add(new Experiment.UseScheme(a.get(0).text(), a.get(0).at()));
    }
}
