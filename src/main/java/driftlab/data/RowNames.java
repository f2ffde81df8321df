package driftlab.data;

import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.ExpressionSize;
import driftlab.expr.Symbol;
import driftlab.model.Definitions;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The names that have a value in each row of one data file: its columns, and the definitions made from them. */
public final class RowNames implements Serializable {
    private final List<String> columns;
    private final Map<String, Expr> formulas;
    private final Set<String> declared = new LinkedHashSet<>();
    private final List<String> defined;

    /**
     * @param statements those of a model and then of the block that holds the data line
     * @param settings the values that the block gives to parameters
     * @param varied the parameters that have no one value
     */
    public RowNames(
            DataLine data,
            List<Statement> statements,
            List<? extends Statement.Named> settings,
            Collection<String> varied) {
        columns = data.names();
        List<Statement.Named> values = new ArrayList<>(Statement.all(statements, Model.Parameter.class));
        values.addAll(Statement.all(statements, Model.Define.class));
        Map<String, Position> places = new LinkedHashMap<>();
        for (Statement.Named value : values) {
            Position earlier = places.putIfAbsent(value.name(), value.at());
            if (earlier != null && value instanceof Model.Define) {
                throw taken(value.name(), value.at(), earlier);
            }
        }
        Statement.all(statements, Model.State.class).forEach(state -> places.put(state.name(), state.at()));
        for (Symbol column : data.allColumns().keySet()) {
            if (places.containsKey(column.name())) {
                throw taken(column.name(), column.at(), Objects.requireNonNull(places.get(column.name())));
            }
        }
        declared.addAll(columns);
        declared.addAll(places.keySet());
        values.addAll(settings);
        values.removeIf(value -> varied.contains(value.name()) || columns.contains(value.name()));
        formulas = Definitions.inline(values);
        Set<String> derived = new LinkedHashSet<>(columns);
        List<Model.Define> defines = Statement.all(statements, Model.Define.class);
        // What comes from the data only by way of a parameter belongs to the model.
        for (int before = 0; before < derived.size(); ) {
            before = derived.size();
            defines.stream()
                    .filter(line -> line.value().dependsOn(derived) && isKnown(inlined(line.value())))
                    .forEach(line -> derived.add(line.name()));
        }
        defined = derived.stream().skip(columns.size()).toList();
    }

    private static BadInput taken(String name, Position at, Position earlier) {
        return new BadInput(
                at,
                "'" + name + "' is already declared at " + earlier,
                "Choose another name. To give a parameter a row's value, write: set " + name + ": thatName");
    }

    /** The definitions, without the columns. */
    public List<String> defined() {
        return defined;
    }

    public boolean has(String name) {
        return columns.contains(name) || defined.contains(name);
    }

    public boolean appearIn(Expr e) {
        return e.dependsOn(columns) || e.dependsOn(defined);
    }

    Expr inlined(Expr e) {
        return e.substitute(formulas);
    }

    /** The expression over the columns alone; {@code role} names it in a refusal. */
    public Expr overColumns(Expr e, String role, Position at) {
        Expr inlined = ExpressionSize.limited(inlined(e), at);
        for (Symbol symbol : inlined.find(Symbol.class)) {
            if (!declared.contains(symbol.name()) && !symbol.equals(Symbol.TIME)) {
                throw new BadInput(
                        symbol.at().orElse(at),
                        "'" + symbol + "' is not known in the rows of this data file",
                        Spelling.suggest(symbol.name(), declared)
                                + " To pair the rows of two files, join them with on:.");
            }
        }
        inlined.forEach(node -> {
            if (isForeign(node)) {
                throw new BadInput(
                        at,
                        role + " depends on " + node + ", which the data do not give",
                        "Use columns, numbers, and parameters that have one fixed value.");
            }
        });
        return inlined;
    }

    private boolean isKnown(Expr e) {
        return !e.contains(this::isForeign);
    }

    private boolean isForeign(Expr node) {
        return node instanceof Call
                || node instanceof Draw
                || (node instanceof Symbol symbol && !columns.contains(symbol.name()));
    }
}
