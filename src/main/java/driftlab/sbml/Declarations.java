package driftlab.sbml;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The parameters, states and definitions of a script that is being written, and how they depend on each other. */
final class Declarations {
    enum Kind {
        PARAMETER,
        STATE,
        DEFINITION
    }

    /** In the order of the script. */
    enum Section {
        COMPARTMENTS("Compartments"),
        PARAMETERS("Parameters"),
        LOCALS("Local parameters of reactions"),
        SPECIES("Species, as amounts"),
        CONCENTRATIONS("Concentrations"),
        RULES("Assignment rules"),
        RATES("Rates that formulas use"),
        TRIGGER_VALUES("Values that events compute when they are triggered");

        final String title;

        Section(String title) {
            this.title = title;
        }
    }

    /** @param value of a parameter or a state, what it is at the start */
    record Declaration(Kind kind, Section section, String name, Expr value, Remark remark) {}

    private final Map<String, Declaration> declared = new LinkedHashMap<>();
    private final Map<String, Set<String>> inputs = new HashMap<>();
    private final Map<String, Double> startValues = new HashMap<>(Map.of("t", 0.0, "pi", Math.PI));
    private final Map<String, Expr> startFormulas = new HashMap<>();

    void add(Declaration declaration) {
        declared.put(declaration.name(), declaration);
    }

    Collection<Declaration> all() {
        return declared.values();
    }

    Optional<Declaration> find(String name) {
        return Optional.ofNullable(declared.get(name));
    }

    boolean is(String name, Kind kind) {
        return find(name).filter(found -> found.kind() == kind).isPresent();
    }

    /** Works out what follows from the declarations so far. The queries below need this first. */
    void resolve() {
        declared.keySet().forEach(name -> resolve(name, new ArrayList<>()));
    }

    /** The states that an expression reads, also through definitions, and "t" if it reads the time. */
    Set<String> inputs(Expr e) {
        Set<String> names = new HashSet<>();
        e.find(Symbol.class)
                .forEach(symbol -> names.addAll(
                        symbol.equals(Symbol.TIME) ? Set.of("t") : inputs.getOrDefault(symbol.name(), Set.of())));
        return names;
    }

    boolean varies(Expr e) {
        return !inputs(e).isEmpty();
    }

    double valueAtStart(Expr e) {
        return e.evaluate(startValues);
    }

    /** An expression's value at the start, as a formula in parameters alone. */
    Expr atStart(Expr e, Position at) {
        return Formulas.bounded(
                Formulas.substituted(
                        e,
                        symbol -> symbol.equals(Symbol.TIME)
                                ? Exprs.ZERO
                                : startFormulas.getOrDefault(symbol.name(), symbol)),
                at);
    }

    /** What the script gives a declaration. Only the initial value of a state can name other states. */
    Expr written(Declaration declaration) {
        Position at = declaration.remark().at();
        return switch (declaration.kind()) {
            case DEFINITION -> declaration.value();
            case PARAMETER -> atStart(declaration.value(), at);
            case STATE ->
                Formulas.substituted(
                        declaration.value(), symbol -> is(symbol.name(), Kind.STATE) ? symbol : atStart(symbol, at));
        };
    }

    private void resolve(String name, List<String> waiting) {
        Declaration declaration = declared.get(name);
        if (declaration == null || inputs.containsKey(name)) {
            return;
        }
        Position at = declaration.remark().at();
        if (waiting.contains(name)) {
            throw new BadInput(
                    at,
                    "'" + name + "' is defined in terms of itself: "
                            + String.join(" -> ", waiting.subList(waiting.indexOf(name), waiting.size())) + " -> "
                            + name,
                    "");
        }
        waiting.add(name);
        Limit.DEFINITION_DEPTH.check(waiting.size(), at);
        for (Symbol used : declaration.value().find(Symbol.class)) {
            resolve(used.name(), waiting);
        }
        waiting.remove(waiting.size() - 1);
        startValues.put(name, valueAtStart(declaration.value()));
        if (declaration.kind() != Kind.PARAMETER) {
            startFormulas.put(name, atStart(declaration.value(), at));
        }
        inputs.put(
                name,
                switch (declaration.kind()) {
                    case PARAMETER -> Set.of();
                    case STATE -> Set.of(name);
                    case DEFINITION -> inputs(declaration.value());
                });
    }

    /** An expression's value where each state and the time have the value that a function gives their name. */
    double valueWhere(Expr e, ToDoubleFunction<String> moving) {
        return valueWhere(e, moving, new HashMap<>());
    }

    private double valueWhere(Expr e, ToDoubleFunction<String> moving, Map<String, Double> known) {
        for (Symbol symbol : e.find(Symbol.class)) {
            String name = symbol.name();
            if (!known.containsKey(name)) {
                known.put(
                        name,
                        !varies(symbol)
                                ? valueAtStart(symbol)
                                : is(name, Kind.DEFINITION)
                                        ? valueWhere(find(name).orElseThrow().value(), moving, known)
                                        : moving.applyAsDouble(name));
            }
        }
        return e.evaluate(known);
    }
}
