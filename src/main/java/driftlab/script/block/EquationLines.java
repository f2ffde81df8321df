package driftlab.script.block;

import driftlab.model.BoundaryRule;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The statements that a model, an experiment and a variant all take. */
public interface EquationLines extends DefineLine {

    @Line(
            value = "noise on: x, intensity: e",
            most = 1,
            options = {"on", "intensity", "source", "calculus", "correlationTime", "law"})
    default void noise(Arguments a) {
        if (!a.plain().isEmpty()) {
            if (!a.get(0).content().equals("none") || a.hasNamed()) {
                throw a.refusal("'noise' takes either named arguments or the one word 'none'");
            }
            lines().add(new Model.NoNoise(a.at()));
            return;
        }
        if (a.option("law").filter(EquationLines::isPoisson).isPresent()) {
            Stream.of("intensity", "source", "calculus", "correlationTime")
                    .filter(key -> a.option(key).isPresent())
                    .findFirst()
                    .ifPresent(key -> {
                        throw new BadInput(
                                a.required(key).at(),
                                "Poisson noise takes no '" + key + ":'",
                                "The transition's rate and size say all: noise on: birth, law: 'poisson'");
                    });
            lines().add(new Model.PoissonNoise(lines().target(a.required("on")), a.at()));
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
        for (Entries.Entry pair : a.pairs()) {
            String state = Names.declared(pair.key());
            Position at = pair.key().at();
            if (pair.value().isList() && pair.value().list().size() != 2) {
                throw pair.value()
                        .mismatch(
                                "one rule, or a list of two",
                                "Give the rule at the lower end first: ['reflect', 'absorb']");
            }
            List<BoundaryRule> rules = (pair.value().isList() ? pair.value().list() : List.of(pair.value()))
                    .stream().map(EquationLines::rule).distinct().toList();
            lines().once("boundary " + pair.name(), at);
            lines().add(new Model.Boundary(state, rules.get(0), at));
            if (rules.size() == 2) {
                lines().add(new Model.BoundaryAtEnd(state, true, rules.get(1), at));
            }
        }
    }

    private static BoundaryRule rule(Value given) {
        List<String> rules =
                Arrays.stream(BoundaryRule.values()).map(BoundaryRule::spelling).toList();
        return BoundaryRule.values()[rules.indexOf(given.oneOf(rules))];
    }

    private static boolean isPoisson(Value law) {
        if (law.text().matches("(?i)fractional|fbm")) {
            throw new BadInput(law.at(), "there is no such law", Arguments.NO_FRACTIONAL_NOISE);
        }
        return law.oneOf(List.of("normal", "poisson")).equals("poisson");
    }
}
