package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.experiment.Rare;
import driftlab.experiment.StatedFinding;
import driftlab.experiment.TextTemplate;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import java.util.ArrayList;
import java.util.List;

/** The statements that say what an experiment computes. */
public interface ResultLines extends BlockBuilder {
    @Line(value = "measure name: last(x)", open = true)
    default void measure(Arguments a) {
        lines().addEach(a, Experiment.Measure::new);
    }

    @Line(
            value = "record x, y, every: 0.1, keep: 20",
            most = Integer.MAX_VALUE,
            options = {"every", "keep"},
            open = true)
    default void record(Arguments a) {
        List<Experiment.Recorded> quantities = new ArrayList<>();
        for (Value given : a.plain()) {
            for (Value item : given.isList() ? given.list() : List.of(given)) {
                if (!item.isText() && !(item.content() instanceof Symbol)) {
                    throw item.mismatch("a name", "Give an expression a name: record total: x + y");
                }
                quantities.add(new Experiment.Recorded(item.symbol().name(), item.symbol(), item.at()));
            }
        }
        for (Entries.Entry pair : a.others()) {
            quantities.add(new Experiment.Recorded(
                    Names.declared(pair.key()), pair.value().expr(), pair.key().at()));
        }
        if (quantities.isEmpty()) {
            throw a.refusal("'record' needs something to record");
        }
        int keep = a.option("keep")
                .map(count -> (int) count.whole(0, Integer.MAX_VALUE))
                .orElse(0);
        lines().add(new Experiment.Recording(
                List.copyOf(quantities), a.required("every").positive(), keep, a.at()));
    }

    @Line(
            value = "rare name: x >= 10, relativeSe: 0.05",
            options = {"relativeSe", "before", "score"},
            open = true)
    default void rare(Arguments a) {
        double relativeSe = a.option("relativeSe").map(Value::positive).orElse(Rare.USUAL_RELATIVE_SE);
        if (relativeSe >= 1) {
            throw a.refusal("relativeSe: is a share of the probability, such as 0.05");
        }
        a.pairs()
                .forEach(pair -> lines().add(new Rare(
                        Names.declared(pair.key()),
                        pair.value().expr(),
                        a.option("before").map(Value::expr).orElse(Exprs.ZERO),
                        a.option("score").map(Value::expr).orElse(null),
                        relativeSe,
                        pair.key().at())));
    }

    @Line(value = "derive name: mean(m)", open = true)
    default void derive(Arguments a) {
        lines().addEach(a, Experiment.Derive::new);
    }

    @Line(value = "overall name: mean(d)", open = true)
    default void overall(Arguments a) {
        lines().addEach(a, Experiment.Overall::new);
    }

    @Line(value = "finding 'The mean is {m}.'", least = 1, most = 1, options = "where")
    default void finding(Arguments a) {
        lines().add(new StatedFinding(
                new TextTemplate(Names.label(a.get(0)), a.get(0).at()),
                a.option("where").map(Value::expr).orElse(Exprs.ONE),
                a.at()));
    }

    @Line(value = "expect condition, 'message'", least = 1, most = 2)
    default void expect(Arguments a) {
        lines().add(new Experiment.Expect(a.get(0).expr(), a.message(), a.at()));
    }
}
