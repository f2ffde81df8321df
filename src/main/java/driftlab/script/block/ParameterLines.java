package driftlab.script.block;

import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;

/** The statements that declare parameters and say which values make sense. */
public interface ParameterLines extends BlockBuilder {
    @Line(value = "parameters a: 1, b: 2", open = true)
    default void parameters(Arguments a) {
        lines().addEach(a, Model.Parameter::new);
    }

    @Line(value = "require condition, 'message'", least = 1, most = 2)
    default void require(Arguments a) {
        lines().add(new Model.Require(a.get(0).expr(), a.message(), a.at()));
    }

    @Line(value = "warn condition, 'message'", least = 1, most = 2)
    default void warn(Arguments a) {
        lines().add(new Model.Warn(a.get(0).expr(), a.message(), a.at()));
    }
}
