package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.ExpressionSize;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.expr.Lookup;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.model.DefinitionDepths;
import driftlab.model.Definitions;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Resolves the names in an experiment's results. A result may bear the name of a state or a definition: inside a
 * measure or a value from the equations the name means the model's, and outside it means the result.
 */
final class Resolver implements Serializable {
    private final Scope scope;
    private final Map<String, Statement.Named> results = new LinkedHashMap<>();
    private final List<Experiment.Recorded> recorded;
    private final List<Experiment.Overall> overalls;
    private final List<Rare> rare;
    private final Map<String, Expr> resolved = new ConcurrentHashMap<>();
    private final DefinitionDepths depths = new DefinitionDepths();

    Resolver(Scope scope, List<Statement> statements) {
        this.scope = scope;
        recorded = Statement.all(statements, Experiment.Recording.class).stream()
                .flatMap(line -> line.quantities().stream())
                .toList();
        overalls = Statement.all(statements, Experiment.Overall.class);
        rare = Statement.all(statements, Rare.class);
        Problems problems = new Problems();
        Stream.of(
                        rare,
                        Statement.all(statements, Experiment.Measure.class),
                        recorded,
                        Statement.all(statements, Experiment.Derive.class),
                        overalls)
                .flatMap(List::stream)
                .forEach(result -> problems.collect(() -> declare(result)));
        problems.throwIfAny();
    }

    Scope scope() {
        return scope;
    }

    List<Experiment.Recorded> recorded() {
        return recorded;
    }

    /** Resolves an expression that stands outside any path, as in a figure. */
    Expr outside(Expr e, Position at) {
        return ExpressionSize.limited(resolve(e, false, new ArrayList<>()), at);
    }

    /** Resolves a result's own expression, in which its name means the model's. */
    Expr valueOf(Statement.Named result) {
        boolean onPath = result instanceof Experiment.Measure || result instanceof Experiment.Recorded;
        List<String> open = new ArrayList<>(List.of(result.name()));
        Expr value = ExpressionSize.limited(resolve(result.value(), onPath, open), result.at());
        depths.use(result, List.of());
        return value;
    }

    private void declare(Statement.Named result) {
        boolean isRecord = result instanceof Experiment.Recorded;
        if (result.name().equals("t") || (scope.is(result.name(), Model.Parameter.class) && !isRecord)) {
            throw new BadInput(
                    result.at(),
                    "'" + result.name() + "' already names " + (result.name().equals("t") ? "the time" : "a parameter"),
                    "Choose another name.");
        }
        Statement earlier = results.putIfAbsent(result.name(), result);
        if (earlier != null) {
            throw new BadInput(
                    result.at(),
                    "'" + result.name() + "' already names the result at " + earlier.at(),
                    "Choose another name for one of them.");
        }
    }

    private Expr resolve(Expr e, boolean modelFirst, List<String> open) {
        if (e instanceof Lookup lookup) {
            return scope.curve(lookup, resolve(lookup.argument(), modelFirst, open));
        }
        if (e instanceof Call call && Form.Kind.HISTORY.matches(call)) {
            return scope.expand(call, call.at());
        }
        if (e instanceof Call call) {
            return resolveCall(call, modelFirst, open);
        }
        if (e instanceof Indexed notation) {
            scope.checkIndices(notation);
        }
        if (e instanceof Aggregate
                && modelFirst
                && e.find(Symbol.class).stream()
                        .allMatch(symbol -> scope.names().contains(symbol.name()))
                && !e.contains(Call.class::isInstance)) {
            return scope.expand(e, Position.NOWHERE);
        }
        if (!(e instanceof Symbol symbol)) {
            return e.map(child -> resolve(child, modelFirst, open));
        }
        String name = symbol.name();
        Statement.Named result = results.get(name);
        boolean inModel = scope.names().contains(name) || symbol.equals(Symbol.TIME);
        boolean isOwnName = !open.isEmpty() && open.get(open.size() - 1).equals(name);
        if (result != null && !(inModel && (modelFirst || isOwnName))) {
            return result(result, open);
        }
        if (!inModel) {
            List<String> known = Stream.concat(results.keySet().stream(), scope.names().stream())
                    .distinct()
                    .toList();
            throw new BadInput(symbol.at(), "unknown name '" + name + "'", Spelling.suggest(name, known));
        }
        Expr expanded = scope.expand(symbol, symbol.at());
        return modelFirst ? expanded : new Rewriter(this::overRecords).apply(expanded);
    }

    private Expr resolveCall(Call call, boolean modelFirst, List<String> open) {
        if (Form.Kind.SEARCH.matches(call) || Form.Kind.DIFFERENCE.matches(call) || Form.Kind.INDEX.matches(call)) {
            Expr searched = call.argument(1);
            scope.require(searched.toString(), Model.Parameter.class, "parameter", call.at());
        }
        // maximum(m) of a result runs across points, in an overall line.
        boolean acrossPoints = !modelFirst
                && !open.isEmpty()
                && results.get(open.get(open.size() - 1)) instanceof Experiment.Overall
                && (call.form() == Form.MAXIMUM || call.form() == Form.MINIMUM);
        if (acrossPoints && call.options().isEmpty()) {
            Expr share = call.form() == Form.MAXIMUM ? ONE : ZERO;
            return new Call(Form.QUANTILE, List.of(resolve(call.argument(0), false, open), share), Map.of(), call.at());
        }
        boolean inside = Form.Kind.MEASURE.matches(call) || Form.Kind.THEORY.matches(call);
        return call.map(child -> resolve(child, inside, open));
    }

    private Expr result(Statement.Named result, List<String> open) {
        if (result instanceof Experiment.Recorded) {
            return Reference.RECORD.of(recorded.indexOf(result));
        }
        if (result instanceof Rare) {
            return Reference.RARE.of(rare.indexOf(result));
        }
        Expr value = resolved.get(result.name());
        if (value == null) {
            Definitions.enter(result, open);
            value = ExpressionSize.limited(
                    resolve(result.value(), result instanceof Experiment.Measure, open), result.at());
            open.remove(open.size() - 1);
            resolved.put(result.name(), value);
        }
        depths.use(result, open);
        return result instanceof Experiment.Overall ? Reference.OVERALL.of(overalls.indexOf(result)) : value;
    }

    /** Lets a definition be computed from the states that are recorded. */
    private Expr overRecords(Expr e, Rewriter inner) {
        if (e instanceof Symbol symbol
                && results.get(symbol.name()) instanceof Experiment.Recorded quantity
                && quantity.value().equals(symbol)
                && scope.is(symbol.name(), Model.State.class)) {
            return Reference.RECORD.of(recorded.indexOf(quantity));
        }
        return e instanceof Call ? e : e.map(inner);
    }
}
