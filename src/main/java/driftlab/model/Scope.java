package driftlab.model;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.CellText;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import driftlab.expr.ExpressionSize;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.expr.Lookup;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a model, and of what an experiment adds to it. It puts each definition in place of its name. */
public final class Scope implements Serializable {
    /** The names that the language keeps for itself. */
    public static final List<String> RESERVED = List.of("t", "pi", "infinity");

    private final Map<String, Statement> declared = new LinkedHashMap<>();
    private final Map<String, Expr> expanded = new HashMap<>();
    private final DefinitionDepths depths = new DefinitionDepths();
    private final Map<Aggregate, Expr> expandedAggregates = new ConcurrentHashMap<>();
    private final Map<Class<?>, Set<String>> byKind = new ConcurrentHashMap<>();

    private final Map<String, Curve> curves = new ConcurrentHashMap<>();

    /** Checks that names are distinct, and that every definition can be expanded. */
    public Scope(List<Statement> statements) {
        Problems problems = new Problems();
        statements.forEach(statement -> problems.collect(() -> declare(statement)));
        problems.throwIfAny();
        for (Model.Define define : Statement.all(statements, Model.Define.class)) {
            problems.collect(() -> expand(new Symbol(define.name(), define.at()), new ArrayList<>()));
        }
        problems.throwIfAny();
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(declared.keySet());
    }

    public List<String> names(Class<? extends Statement> kind) {
        return List.copyOf(nameSet(kind));
    }

    public Set<String> nameSet(Class<? extends Statement> kind) {
        return byKind.computeIfAbsent(
                kind,
                key -> Collections.unmodifiableSet(names().stream()
                        .filter(name -> is(name, kind))
                        .collect(Collectors.<String, Set<String>>toCollection(LinkedHashSet::new))));
    }

    public boolean is(String name, Class<? extends Statement> kind) {
        return kind.isInstance(declared.get(name));
    }

    /** Refuses a name that is not of the kind, which {@code role} names in words. */
    public void require(String name, Class<? extends Statement> kind, String role, Position at) {
        if (!is(name, kind)) {
            boolean meansStart = kind == Model.Parameter.class && is(name, Model.State.class);
            throw new BadInput(
                    at,
                    "'" + Sites.arrayOf(name) + "' is not a " + role,
                    meansStart
                            ? "It is a state. To choose its start, declare a parameter such as " + name
                                    + "0, and write: initial " + name + ": " + name + "0"
                            : Spelling.suggest(
                                    name,
                                    names(kind).stream()
                                            .map(Sites::arrayOf)
                                            .distinct()
                                            .toList()));
        }
    }

    /** Returns the expression over parameters, states and the time. */
    public Expr expand(Expr e, Position at) {
        return ExpressionSize.limited(expand(e, new ArrayList<>()), at);
    }

    /** Expands an expression of the equations themselves, where measures and statistics have no meaning. */
    public Expr formula(Expr e, Position at) {
        Expr formula = expand(e, at);
        for (Call call : formula.find(Call.class)) {
            throw new BadInput(
                    call.at().orElse(at),
                    call.form().spelling() + "() cannot be used here, as it is a result of the model",
                    "Use it in a measure, derive or expect line.");
        }
        return formula;
    }

    /** Expands an expression that has one value for the whole of a path. */
    public Expr fixedInTime(Expr e, String role, Position at) {
        Expr formula = formula(e, at);
        for (Symbol symbol : formula.find(Symbol.class)) {
            if (!is(symbol.name(), Model.Parameter.class) && !is(symbol.name(), Model.Index.class)) {
                throw new BadInput(
                        at, role + " depends on " + symbol + ", which changes over time", "Use parameters only.");
            }
        }
        return formula;
    }

    /** The value of the curve that a lookup names, at an argument that is already expanded. */
    public Expr curve(Lookup lookup, Expr argument) {
        String name = lookup.curve().name();
        if (!lookup.curve().isOnlyNamed()) {
            return Lookup.of(lookup.curve(), argument, lookup.at());
        }
        require(name, Model.CurveLine.class, "curve of this model", lookup.at());
        Curve table = curves.get(name);
        if (table != null) {
            return Lookup.of(table, argument, lookup.at());
        }
        Model.CurveLine line = (Model.CurveLine) Objects.requireNonNull(declared.get(name));
        UnaryOperator<List<Expr>> fixed = values -> values.stream()
                .map(each -> fixedInTime(each, "a value of the curve " + name, line.at()))
                .toList();
        return Curves.piecewise(
                new Model.CurveLine(name, fixed.apply(line.x()), fixed.apply(line.y()), line.holds(), null, line.at()),
                argument);
    }

    /** The event or transition whose firings a call counts, without any subscript. */
    Symbol counted(Call firings) {
        Expr named = firings.argument(0) instanceof Indexed site && site.op() == Indexed.Op.ELEMENT
                ? site.body()
                : firings.argument(0);
        if (!(named instanceof Symbol symbol
                && (is(symbol.name(), Model.Event.class) || is(symbol.name(), Model.Transition.class)))) {
            throw new BadInput(
                    firings.at(),
                    "'" + named + "' is not an event or a transition",
                    Spelling.suggest(
                            named.toString(),
                            Stream.concat(names(Model.Event.class).stream(), names(Model.Transition.class).stream())
                                    .toList()));
        }
        return symbol;
    }

    Expr lag(Call delayed) {
        Expr lag = fixedInTime(delayed.argument(1), "the lag", delayed.at());
        if (lag.isDrawn() || lag.contains(Indexed.class::isInstance)) {
            throw new BadInput(
                    delayed.at(),
                    "the lag must be one number for all paths and sites",
                    "Use parameters that are neither drawn nor arrays.");
        }
        return lag;
    }

    boolean changesAlongPath(Symbol symbol) {
        return is(symbol.name(), Model.State.class) || HistoryStates.isCounter(symbol.name());
    }

    private Expr fromHistory(Call call, List<String> open) {
        if (call.form() == Form.FIRINGS) {
            Symbol counter = new Symbol(HistoryStates.counterOf(counted(call).name()), call.at());
            return call.argument(0) instanceof Indexed site
                    ? Indexed.element(
                            counter,
                            site.subscripts().stream()
                                    .map(each -> expand(each, open))
                                    .toList(),
                            site.at())
                    : counter;
        }
        Expr lag = lag(call);
        return new Rewriter((e, inner) -> {
                    if (e instanceof Call || (e instanceof Symbol symbol && HistoryStates.isDelayed(symbol.name()))) {
                        throw new BadInput(
                                call.at(),
                                "delayed() takes states, but this holds " + e,
                                "Delay the state itself, by the whole lag.");
                    }
                    return e.equals(Symbol.TIME)
                            ? Exprs.subtract(e, lag)
                            : e instanceof Symbol symbol && changesAlongPath(symbol)
                                    ? new Symbol(HistoryStates.delayed(symbol.name(), lag), symbol.at())
                                    : e.map(inner);
                })
                .apply(expand(call.argument(0), open));
    }

    private void declare(Statement statement) {
        String name = declaredName(statement);
        if (name == null) {
            return;
        }
        if (RESERVED.contains(name)) {
            throw new BadInput(statement.at(), "'" + name + "' is a name of the language", "Choose another name.");
        }
        if (statement instanceof Model.CurveLine line) {
            Curves.table(line).ifPresent(table -> curves.put(name, table));
        }
        Statement earlier = declared.putIfAbsent(name, statement);
        if (earlier != null) {
            boolean isValue = earlier instanceof Model.Parameter && !(statement instanceof Model.State);
            throw new BadInput(
                    statement.at(),
                    "'" + name + "' is already declared at " + earlier.at(),
                    isValue
                            ? "To change its value in an experiment, write: set " + name + ": ..."
                            : "Choose another name.");
        }
    }

    private static @Nullable String declaredName(Statement statement) {
        if (statement instanceof Model.Parameter || statement instanceof Model.Define) {
            return ((Statement.Named) statement).name();
        }
        if (statement instanceof Model.State state) {
            return state.name();
        }
        if (statement instanceof Model.Index index) {
            return index.name();
        }
        if (statement instanceof Model.CurveLine curve) {
            return curve.name();
        }
        return statement instanceof Model.Transition transition
                ? transition.name()
                : statement instanceof Model.Event event ? event.name() : null;
    }

    private Expr expand(Expr e, List<String> open) {
        if (e instanceof Aggregate many) {
            Expr known = expandedAggregates.get(many);
            known = known == null ? e.map(child -> expand(child, open)) : known;
            expandedAggregates.put(many, known);
            return known;
        }
        if (e instanceof Indexed notation) {
            checkIndices(notation);
        }
        CellText.Comparison.in(e).ifPresent(test -> {
            throw new BadInput(
                    test.column().at(),
                    "'" + test.column() + "' is not a column of data, and so "
                            + (test.text().isEmpty() ? "is never missing" : "cannot be compared with text"),
                    "Text and missing() belong in where:, and in definitions made from columns.");
        });
        if (e instanceof Lookup lookup) {
            return curve(lookup, expand(lookup.argument(), open));
        }
        if (e instanceof Call call && Form.Kind.HISTORY.matches(call)) {
            return fromHistory(call, open);
        }
        if (!(e instanceof Symbol symbol)) {
            return e.map(child -> expand(child, open));
        }
        String name = symbol.name();
        Statement statement = declared.get(name);
        if (statement instanceof Model.Define define) {
            return definition(define, open);
        }
        if (statement instanceof Model.Transition) {
            throw new BadInput(
                    symbol.at(),
                    "'" + name + "' is a transition, and has no value",
                    "Give its rate a name with define, and use that.");
        }
        if (statement instanceof Model.Event || statement instanceof Model.CurveLine) {
            throw statement instanceof Model.Event
                    ? new BadInput(
                            symbol.at(),
                            "'" + name + "' is an event, and has no value",
                            "For how often it has fired, write firings(" + name + ").")
                    : new BadInput(
                            symbol.at(),
                            "'" + name + "' is a curve, and needs an argument",
                            "Write, say, " + name + "(t).");
        }
        if (statement == null && !symbol.equals(Symbol.TIME)) {
            throw new BadInput(symbol.at(), "unknown name '" + name + "'", Spelling.suggest(name, names()));
        }
        return symbol;
    }

    /** Refuses array notation that names no index of the model. */
    public void checkIndices(Indexed notation) {
        notation.indices().forEach(index -> require(index, Model.Index.class, "declared index", notation.at()));
        if (nameSet(Model.Index.class).isEmpty()) {
            throw new BadInput(
                    notation.at(),
                    notation.op() == Indexed.Op.LIST
                            ? "a number or an expression is needed here, but this is a list"
                            : notation.body() + " is no array, as the model declares no index",
                    "Declare one with index 'i', size: 10, and arrays with over: i. For a computed name, write named(\"x$i\").");
        }
    }

    private Expr definition(Model.Define define, List<String> open) {
        Expr value = expanded.get(define.name());
        if (value == null) {
            Definitions.enter(define, open);
            value = ExpressionSize.limited(expand(define.value(), open), define.at());
            open.remove(open.size() - 1);
            expanded.put(define.name(), value);
        }
        depths.use(define, open);
        return value;
    }
}
