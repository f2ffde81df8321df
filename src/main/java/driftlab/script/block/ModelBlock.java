package driftlab.script.block;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.negate;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code model('name') { ... }} */
public final class ModelBlock implements ParameterLines, EquationLines, EventLines {
    private final Lines lines = new Lines();
    private final DataLocator locator;

    ModelBlock(DataLocator locator) {
        this.locator = locator;
    }

    @Override
    public Path locate(Value file) {
        return locator.locate(file);
    }

    @Override
    public Lines lines() {
        return lines;
    }

    @Line(
            value = "index 'i', size: n, wrap: true",
            least = 1,
            most = 1,
            options = {"size", "wrap"})
    public Symbol index(Arguments a) {
        String name = Names.declared(a.get(0));
        Value wrap = a.option("wrap").orElse(null);
        if (wrap != null && !(wrap.content() instanceof Constant flag && (flag.is(0) || flag.is(1)))) {
            throw wrap.mismatch("true or false", "");
        }
        lines.add(new Model.Index(
                name,
                a.required("size").expr(),
                wrap != null && wrap.number() == 1,
                a.get(0).at()));
        return new Symbol(name, a.get(0).at());
    }

    @Line(
            value = "state 'x', initial: e, within: [low, high]",
            least = 1,
            most = 1,
            options = {"initial", "within", "over", "history"})
    public Symbol state(Arguments a) {
        String name = Names.declared(a.get(0));
        Expr low = MINUS_INFINITY;
        Expr high = INFINITY;
        Value within = a.option("within").orElse(null);
        if (within != null) {
            if (!within.isList() || within.isRange() || within.list().size() != 2) {
                throw new BadInput(
                        within.at(), "'within:' takes a list of two bounds", "Write [0, 1] or [0, infinity].");
            }
            low = within.list().get(0).expr();
            high = within.list().get(1).expr();
        }
        Value initial = a.required("initial");
        lines.add(new Model.State(
                name,
                a.option("over").isPresent() ? initial.perSite() : initial.expr(),
                low,
                high,
                a.get(0).at()));
        a.option("history")
                .ifPresent(past -> lines.add(new Model.History(
                        name, a.option("over").isPresent() ? past.perSite() : past.expr(), past.at())));
        lines.addOver(name, a.option("over"));
        return new Symbol(name, a.get(0).at());
    }

    @Line(value = "drift x: e, y: e", open = true)
    public void drift(Arguments a) {
        lines.addEach(a, Model.Drift::new);
    }

    @Line(
            value = "transition 'name', from: x, to: y, rate: e",
            least = 1,
            most = 1,
            options = {"from", "to", "rate", "size", "change", "over"})
    public Symbol transition(Arguments a) {
        String name = Names.declared(a.get(0));
        List<Model.Change> changes = a.option("change").isPresent() ? listed(a) : ends(a);
        if (changes.isEmpty()) {
            throw a.refusal("this transition moves no state: it needs 'from:', 'to:' or 'change:'");
        }
        lines.add(new Model.Transition(
                name, changes, a.required("rate").expr(), a.get(0).at()));
        lines.addOver(name, a.option("over"));
        return new Symbol(name, a.get(0).at());
    }

    private List<Model.Change> listed(Arguments a) {
        if (Stream.of("from", "to", "size").anyMatch(key -> a.option(key).isPresent())) {
            throw new BadInput(
                    a.at(),
                    "'change:' cannot be joined with 'from:', 'to:' or 'size:'",
                    "List every state that moves: change: [P: -2, P2: 1]");
        }
        return a.required("change").entries().all().stream()
                .map(entry -> new Model.Change(
                        lines.target(entry.key()), entry.value().expr()))
                .toList();
    }

    private List<Model.Change> ends(Arguments a) {
        Expr size = a.option("size").map(Value::expr).orElse(ONE);
        Optional<Symbol> from = a.option("from").map(lines::target);
        Optional<Symbol> to = a.option("to").map(lines::target);
        if (from.isPresent() && from.equals(to)) {
            throw new BadInput(
                    a.required("to").at(),
                    "this transition leads from '" + from.get() + "' to itself",
                    "Change one end.");
        }
        List<Model.Change> changes = new ArrayList<>();
        from.ifPresent(state -> changes.add(new Model.Change(state, negate(size))));
        to.ifPresent(state -> changes.add(new Model.Change(state, size)));
        return List.copyOf(changes);
    }
}
