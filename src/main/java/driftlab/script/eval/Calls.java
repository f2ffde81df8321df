package driftlab.script.eval;

import driftlab.script.syntax.Node;
import driftlab.script.syntax.Unused;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Sends a call by name to a local closure, a statement of the open block, or a function. */
final class Calls {
    /** What other languages call things, and what to write here. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            Map.entry("pow", "Write a**b."),
            Map.entry("ln", "The natural logarithm is log(x)."),
            Map.entry("log10", "Write log(x) / log(10)."),
            Map.entry("ceil", "Write -floor(-x)."),
            Map.entry("round", "Write floor(x + 0.5)."),
            Map.entry("sum", "Write [a, b, c].sum(), or (1..n).sum { ... }."),
            Map.entry("std", "Write sd(m)."),
            Map.entry("var", "Write variance(m)."),
            Map.entry("median", "Write quantile(m, 0.5)."),
            Map.entry("range", "Write a..b for whole numbers, or linspace(a, b, n)."),
            Map.entry("println", "A script prints nothing. 'driftlab explain' shows what it declares."),
            Map.entry("print", "A script prints nothing. 'driftlab explain' shows what it declares."));

    private final Interpreter interpreter;
    private final Deque<Object> builders = new ArrayDeque<>();

    Calls(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    void inside(Object builder, Runnable statements) {
        builders.push(builder);
        try {
            statements.run();
        } finally {
            builders.pop();
        }
    }

    Value call(Node.Call call, Binding scope, boolean used) {
        String name = call.name();
        Binding variable = scope.find(name);
        Object builder = builders.peek();
        Method statement =
                builder == null ? null : Statements.of(builder.getClass()).get(name);
        boolean function = Functions.names().contains(name);
        if (variable != null && variable.value.content() instanceof Closure closure) {
            if (statement != null || function) {
                throw new BadInput(
                        variable.local.at(),
                        "this variable hides the " + (function ? "function '" : "statement '") + name + "'",
                        "Give the variable another name.");
            }
            return closure(closure, call, scope, used);
        }
        if (builder != null && statement != null && !(function && used)) {
            return statement(builder, statement, call, scope);
        }
        if (variable != null && variable.value.content() == Value.Nothing.FAILED) {
            throw new Failures.Reported();
        }
        if (builder instanceof OpenBlock open && !used) {
            interpreter.refuseIfUndecided(call.at());
            open.statement(arguments(call, values(call, scope), scope));
            return Value.nothing(call.at());
        }
        if (!function) {
            throw unknown(call, scope, used);
        }
        if (!used) {
            throw Unused.refusal(call);
        }
        return interpreter.functions.call(arguments(call, values(call, scope), scope));
    }

    private Value closure(Closure closure, Node.Call call, Binding scope, boolean used) {
        List<Value> arguments = values(call, scope);
        if (!call.named().entries().isEmpty()) {
            arguments.add(0, interpreter.evaluator.value(call.named(), scope));
        }
        return interpreter.call(closure, arguments, used, call.at()).movedTo(call.at());
    }

    private Value statement(Object builder, Method statement, Node.Call call, Binding scope) {
        interpreter.refuseIfUndecided(call.at());
        List<Value> values = values(call, scope);
        Body body = null;
        if (Statements.takesBody(statement)
                && !values.isEmpty()
                && values.get(values.size() - 1).content() instanceof Closure closure) {
            values.remove(values.size() - 1);
            body = inner -> interpreter.runBlock(closure, inner);
        }
        Object result = Statements.call(builder, statement, arguments(call, values, scope), body);
        return result == null ? Value.nothing(call.at()) : new Value(result, call.at());
    }

    private List<Value> values(Node.Call call, Binding scope) {
        return interpreter.evaluator.values(call.arguments(), scope);
    }

    /** A map among the values gives named arguments, so that {@code parameters defaults} works as in Groovy. */
    private Arguments arguments(Node.Call call, List<Value> values, Binding scope) {
        Entries named = interpreter.evaluator.entries(call.named(), scope);
        List<Value> plain = new ArrayList<>();
        for (Value value : values) {
            if (value.content() instanceof Entries map) {
                map.all().forEach(entry -> named.putNew(entry.key(), entry.value()));
            } else {
                plain.add(value);
            }
        }
        // A statement keeps a copy of what it is given.
        plain.forEach(this::charge);
        named.all().forEach(entry -> charge(entry.value()));
        return new Arguments(call.name(), plain, named, call.source(), scope, call.at());
    }

    private void charge(Value value) {
        int items = value.isList() ? value.list().size() : value.content() instanceof Entries map ? 4 * map.size() : 0;
        Limit.POINTS.check(value.isList() ? items : 0, value.at());
        interpreter.budget.allocate(160 + 24.0 * items, value.at());
    }

    /** The refusal of an assignment to a name that no {@code def} declared. */
    BadInput undeclared(String name, Binding scope, Position at) {
        List<String> variables =
                scope.visible().stream().map(each -> each.local.name()).toList();
        List<String> declared = builders.stream()
                .flatMap(each -> each instanceof Declaring block ? block.declaredNames().stream() : Stream.empty())
                .toList();
        Method statement = builders.isEmpty()
                ? null
                : Statements.of(builders.element().getClass()).get(name);
        String advice = statement != null
                ? "A statement takes no =. Write: "
                        + statement.getAnnotation(Line.class).value()
                : Spelling.nearest(name, variables)
                        .map(variable -> "Did you mean '" + variable + "'?")
                        .or(() -> Spelling.nearest(name, declared)
                                .map(known -> "To give '" + known + "' a value in an experiment, write: set " + known
                                        + ": ..."))
                        .orElse("Write def " + name + " = ... for a variable, or define " + name
                                + ": ... for a named expression.");
        return new BadInput(at, "there is no variable '" + name + "' to assign to", advice);
    }

    private BadInput unknown(Node.Call call, Binding scope, boolean used) {
        String name = call.name();
        Position at = call.at();
        if (!builders.isEmpty()) {
            List<String> homes = Statements.reachable(builders.getLast().getClass()).stream()
                    .filter(block -> Statements.of(block).containsKey(name))
                    .map(Statements::blockName)
                    .map(block -> block.equals("script") ? "at the top of a script" : "in " + block + " { }")
                    .toList();
            if (!homes.isEmpty()) {
                return new BadInput(
                        at, "'" + name + "' cannot stand here", "It belongs " + String.join(" or ", homes) + ".");
            }
        }
        boolean function = used || builders.isEmpty();
        Set<String> known = new LinkedHashSet<>(
                function
                        ? Functions.names()
                        : Statements.of(builders.element().getClass()).keySet());
        scope.visible().stream()
                .filter(variable -> variable.value.content() instanceof Closure)
                .forEach(variable -> known.add(variable.local.name()));
        String advice = FOREIGN.getOrDefault(name, Spelling.suggest(name, known));
        if (function
                && !FOREIGN.containsKey(name)
                && Spelling.nearest(name, known).isEmpty()) {
            advice = "For a product, write " + name + " * (...). " + advice;
        }
        return new BadInput(at, "there is no " + (function ? "function '" : "statement '") + name + "'", advice);
    }
}
