package driftlab.script.eval;

import driftlab.script.syntax.SyntaxNode;
import driftlab.script.syntax.UnusedValues;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Sends a call by name to a local closure, a statement of the open block, or a function. */
final class Calls {

    /** Words that the first release did not have. A script may have named a closure so, and keeps its meaning. */
    private static final Set<String> ADDED_LATER = Set.of(
            "index",
            "sum",
            "average",
            "leadingEigenvalue",
            "linearNoiseVariance",
            "event",
            "curve",
            "firings",
            "delayed",
            "erf",
            "asin",
            "acos",
            "atan2",
            "sinh",
            "cosh",
            "log10",
            "ceil",
            "round",
            "sign",
            "mod",
            "exponential",
            "gamma",
            "lognormal",
            "poisson",
            "binomial",
            "rare",
            "derivative",
            "firstOrder",
            "totalOrder",
            "missing",
            "finding");

    private static final Pattern CURVE_LINE = Pattern.compile("\\bcurve[ \\t(]*['\"]([\\p{L}\\p{N}_]+)['\"]");

    private final Set<String> curves = new HashSet<>();

    private final Interpreter interpreter;
    private final Deque<Object> builders = new ArrayDeque<>();
    final UnknownNames unknown = new UnknownNames(builders);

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

    /** Notes the curves that a file declares, as they may be used above their lines. */
    void expectCurves(String script) {
        CURVE_LINE.matcher(script).results().forEach(line -> addCurve(line.group(1)));
    }

    private void addCurve(String name) {
        if (!Functions.names().contains(name) || ADDED_LATER.contains(name)) {
            curves.add(name);
        }
    }

    Value call(SyntaxNode.Call call, Binding scope, boolean used) {
        String name = call.name();
        Binding variable = scope.find(name);
        Object builder = builders.peek();
        Method statement =
                builder == null ? null : Statements.of(builder.getClass()).get(name);
        boolean function = Functions.names().contains(name);
        if (variable != null && variable.value.content() instanceof Closure closure) {
            boolean isLater = ADDED_LATER.contains(name)
                    || (builder instanceof Declaring block
                            && block.statementsAddedLater().contains(name));
            if ((statement != null || function) && !isLater) {
                throw new BadInput(
                        variable.local.at(),
                        "this variable hides the " + (function ? "function '" : "statement '") + name + "'",
                        "Give the variable another name.");
            }
            return closure(closure, call, scope, used);
        }
        if (used && curves.contains(name) && call.named().entries().isEmpty()) {
            return interpreter.functions.curve(arguments(call, values(call, scope), scope));
        }
        if (builder != null && statement != null && !(function && used)) {
            return statement(builder, statement, call, scope);
        }
        if (variable != null && variable.value.content() == Value.Nothing.FAILED) {
            throw new Failures.Reported();
        }
        if (builder instanceof OpenBlock open && !used) {
            interpreter.variables.refuseIfUndecided(call.at());
            open.statement(arguments(call, values(call, scope), scope));
            return Value.nothing(call.at());
        }
        if (!function) {
            throw unknown.call(call, scope, used);
        }
        if (!used) {
            throw UnusedValues.refusal(call);
        }
        return interpreter.functions.call(arguments(call, values(call, scope), scope));
    }

    private Value closure(Closure closure, SyntaxNode.Call call, Binding scope, boolean used) {
        List<Value> arguments = values(call, scope);
        if (!call.named().entries().isEmpty()) {
            arguments.add(0, interpreter.evaluator.value(call.named(), scope));
        }
        return interpreter.call(closure, arguments, used, call.at()).movedTo(call.at());
    }

    private Value statement(Object builder, Method statement, SyntaxNode.Call call, Binding scope) {
        interpreter.variables.refuseIfUndecided(call.at());
        List<Value> values = values(call, scope);
        Body body = null;
        if (Statements.takesBody(statement)
                && !values.isEmpty()
                && values.get(values.size() - 1).content() instanceof Closure closure) {
            values.remove(values.size() - 1);
            body = inner -> interpreter.runBlock(closure, inner);
        }
        Object result = Statements.call(builder, statement, arguments(call, values, scope), body);
        if (call.name().equals("curve")) {
            addCurve(values.get(0).text());
            if (!curves.contains(values.get(0).text())) {
                throw new BadInput(
                        values.get(0).at(),
                        "'" + values.get(0).text() + "' is a function of the language",
                        "Give the curve another name.");
            }
        }
        return result == null ? Value.nothing(call.at()) : new Value(result, call.at());
    }

    private List<Value> values(SyntaxNode.Call call, Binding scope) {
        return interpreter.evaluator.values(call.arguments(), scope);
    }

    /** A map among the values gives named arguments, so that {@code parameters defaults} works as in Groovy. */
    private Arguments arguments(SyntaxNode.Call call, List<Value> values, Binding scope) {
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
}
