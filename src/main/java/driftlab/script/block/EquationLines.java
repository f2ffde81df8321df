package driftlab.script.block;

import driftlab.model.BoundaryRule;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import java.util.Arrays;
import java.util.List;

/** The statements that a model, an experiment and a variant all take. */
public interface EquationLines extends DefineLine {

    @Line(
            value = "noise on: x, intensity: e",
            most = 1,
            options = {"on", "intensity", "source", "calculus", "correlationTime"})
    default void noise(Arguments a) {
        if (!a.plain().isEmpty()) {
            if (!a.get(0).content().equals("none") || a.hasNamed()) {
                throw a.refusal("'noise' takes either named arguments or the one word 'none'");
            }
            lines().add(new Model.NoNoise(a.at()));
            return;
        }
        lines().add(new Model.Noise(
                lines().target(a.required("on")),
                a.option("intensity").map(Value::expr).orElse(null),
                a.option("source").map(Names::label).orElse(null),
                a.option("calculus")
                        .map(calculus ->
                                calculus.oneOf(List.of("ito", "stratonovich")).equals("stratonovich"))
                        .orElse(false),
                a.option("correlationTime").map(Value::expr).orElse(null),
                a.at()));
    }

    @Line(value = "correlate 'a', 'b', rho", least = 3, most = 3)
    default void correlate(Arguments a) {
        lines().add(new Model.Correlate(
                a.get(0).text(), a.get(1).text(), a.get(2).expr(), a.at()));
    }

    @Line(value = "boundary x: 'reflect'", open = true)
    default void boundary(Arguments a) {
        List<String> rules =
                Arrays.stream(BoundaryRule.values()).map(BoundaryRule::spelling).toList();
        for (Entries.Entry pair : a.pairs()) {
            BoundaryRule rule = BoundaryRule.values()[rules.indexOf(pair.value().oneOf(rules))];
            lines().once("boundary " + pair.name(), pair.key().at());
            lines().add(new Model.Boundary(
                    Names.declared(pair.key()), rule, pair.key().at()));
        }
    }
}
