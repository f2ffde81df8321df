package driftlab.script.block;

import static driftlab.expr.Exprs.ONE;

import driftlab.experiment.Experiment;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The statements that choose an experiment's points and paths. */
public interface DesignLines extends SeedLine {
    @Line(value = "sweep a: 1..10", open = true)
    default void sweep(Arguments a) {
        a.pairs()
                .forEach(pair -> lines().once("sweep " + pair.name(), pair.key().at()));
        lines().add(Sweeps.of(a.pairs(), a.at()));
    }

    @Line(
            value = "sample 300, a: uniform(1, 6), where: condition, method: 'lhs'",
            least = 1,
            most = 1,
            options = {"where", "method"},
            open = true)
    default void sample(Arguments a) {
        Limit.POINTS.check(a.get(0).number(), a.get(0).at());
        int count = (int) a.get(0).whole(1, Integer.MAX_VALUE);
        List<Experiment.Assign> draws = a.pairs().stream()
                .map(pair -> new Experiment.Assign(
                        Names.declared(pair.key()),
                        pair.value().expr(),
                        pair.key().at()))
                .toList();
        List<String> methods = Arrays.stream(Experiment.Sample.Method.values())
                .map(method -> method.name().toLowerCase(Locale.ROOT))
                .toList();
        String method = a.option("method").map(given -> given.oneOf(methods)).orElse("random");
        lines().add(new Experiment.Sample(
                count,
                draws,
                a.option("where").map(Value::expr).orElse(ONE),
                Experiment.Sample.Method.values()[methods.indexOf(method)],
                a.at()));
    }

    @Line(
            value = "paths 1000, or paths for: m, se: 0.01",
            most = 1,
            options = {"for", "se", "relativeSe", "most"})
    default void paths(Arguments a) {
        lines().once("paths", a.at());
        if (a.plain().isEmpty() != a.hasNamed()) {
            throw a.refusal("'paths' takes either a number or a precision");
        }
        if (!a.hasNamed()) {
            lines().add(new Experiment.Paths(a.get(0).whole(1, Value.LARGEST_WHOLE), a.at()));
            return;
        }
        boolean relative = a.option("relativeSe").isPresent();
        if (relative == a.option("se").isPresent()) {
            throw a.refusal("a precision needs either 'se:' or 'relativeSe:'");
        }
        Value measure = a.required("for");
        lines().add(new Experiment.Precision(
                measure.isText() ? measure.symbol() : measure.expr(),
                a.required(relative ? "relativeSe" : "se").positive(),
                relative,
                a.option("most")
                        .map(most -> most.whole(2, Value.LARGEST_WHOLE))
                        .orElse(Experiment.Precision.USUAL_MOST),
                a.at()));
    }
}
