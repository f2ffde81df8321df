package driftlab.model;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.ExpressionSize;
import driftlab.expr.Indexed;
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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The names of a model, and of what an experiment adds to it. It puts each definition in place of its name. */
public final class Scope implements Serializable {
    /** The names that the language keeps for itself. */
    public static final List<String> RESERVED = List.of("t", "pi", "infinity");

    private final Map<String, Statement> declared = new LinkedHashMap<>();
    private final Map<String, Expr> expanded = new HashMap<>();
    private final Map<Aggregate, Expr> expandedAggregates = new ConcurrentHashMap<>();
    private final Map<Class<?>, Set<String>> byKind = new ConcurrentHashMap<>();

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

    private void declare(Statement statement) {
        String name = declaredName(statement);
        if (name == null) {
            return;
        }
        if (RESERVED.contains(name)) {
            throw new BadInput(statement.at(), "'" + name + "' is a name of the language", "Choose another name.");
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
        return statement instanceof Model.Transition transition ? transition.name() : null;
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
        return value;
    }
}
