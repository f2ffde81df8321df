package driftlab.script.block;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Trigger;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The statements of events and curves, which a model, an experiment and a variant all take. */
public interface EventLines extends BlockBuilder {

    /** Finds a data file that the script names. */
    Path locate(Value file);

    @Line(
            value = "event 'name', when: x >= 1, set: [x: 0]",
            least = 1,
            most = 1,
            options = {"rate", "when", "at", "every", "set", "over"})
    default Symbol event(Arguments a) {
        String name = Names.declared(a.get(0));
        List<Model.Change> set = a
                .option("set")
                .filter(given -> !(given.isList() && given.list().isEmpty()))
                .stream()
                .flatMap(given -> given.entries().all().stream())
                .map(entry -> new Model.Change(
                        lines().target(entry.key()), entry.value().expr()))
                .toList();
        lines().add(Model.Event.of(name, trigger(a), set, a.get(0).at()));
        lines().addOver(name, a.option("over"));
        return new Symbol(name, a.get(0).at());
    }

    @Line(
            value = "curve 'u', x: [0, 1], y: [0, 2]",
            least = 1,
            most = 1,
            options = {"x", "y", "between", "file", "separator", "decimal", "header", "sheet", "encoding"})
    default void curve(Arguments a) {
        String name = Names.declared(a.get(0));
        boolean holds = a.option("between")
                .map(given -> given.oneOf(List.of("linear", "hold")).equals("hold"))
                .orElse(false);
        lines().add(
                        a.option("file").isPresent()
                                ? CurveTables.read(name, holds, a, locate(a.required("file")))
                                : CurveTables.listed(name, holds, a));
    }

    private static Trigger trigger(Arguments a) {
        boolean timed = a.option("at").isPresent() || a.option("every").isPresent();
        if (Stream.of("rate", "when").filter(key -> a.option(key).isPresent()).count() + (timed ? 1 : 0) != 1) {
            throw a.refusal("an event takes one of 'rate:', 'when:', or times with 'at:' or 'every:'");
        }
        if (!timed) {
            return a.option("rate").isPresent()
                    ? new Trigger.Rate(a.required("rate").expr())
                    : new Trigger.When(a.required("when").expr());
        }
        List<Expr> times = a.option("at").stream()
                .flatMap(given -> given.isList() ? given.list().stream() : Stream.of(given))
                .map(Value::expr)
                .toList();
        return new Trigger.At(times, a.option("every").map(Value::expr).orElse(Exprs.INFINITY));
    }
}
