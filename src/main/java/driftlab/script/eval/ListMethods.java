package driftlab.script.eval;

import driftlab.expr.Binary;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;

/** The methods of lists and ranges. */
final class ListMethods {
    private final Interpreter interpreter;
    private final Operators operators;

    ListMethods(Interpreter interpreter) {
        this.interpreter = interpreter;
        this.operators = interpreter.operators;
    }

    Value call(List<Value> items, Methods.Use use) {
        Position at = use.at();
        return switch (use.signature()) {
            case "each/1" -> {
                each(items, use.get(0).closure(), at);
                yield use.target();
            }
            case "eachWithIndex/1" -> {
                eachWithIndex(operators.copy(items, at), use.get(0).closure(), at);
                yield use.target();
            }
            case "collect/1" -> Value.of(results(items, use), at);
            case "collectMany/1" -> joined(results(items, use), at);
            case "collectEntries/1" -> entries(results(items, use), at);
            case "findAll/1" -> Value.of(matches(items, use), at);
            case "find/1" -> matches(items, use).stream().findFirst().orElse(Value.nothing(at));
            case "any/1" -> Value.of(!matches(items, use).isEmpty(), at);
            case "every/1" -> Value.of(matches(items, use).size() == items.size(), at);
            case "count/1" -> Value.of(matches(items, use).size(), at);
            case "inject/1" ->
                inject(
                        item(items, 0, at),
                        items.subList(1, items.size()),
                        use.get(0).closure(),
                        at);
            case "inject/2" -> inject(use.get(0), items, use.get(1).closure(), at);
            case "sum/0" -> total(items, at);
            case "sum/1" -> total(results(items, use), at);
            case "min/0", "max/0" -> interpreter.functions.extreme(use.name(), items, at);
            case "size/0" -> Value.of(items.size(), at);
            case "isEmpty/0" -> Value.of(items.isEmpty(), at);
            case "first/0", "head/0" -> item(items, 0, at);
            case "last/0" -> item(items, -1, at);
            case "get/1" -> items.get(Operators.place(items, use.get(0)));
            case "contains/1" -> Value.of(operators.indexOf(items, use.get(0)) >= 0, at);
            case "indexOf/1" -> Value.of(operators.indexOf(items, use.get(0)), at);
            case "join/0", "join/1" ->
                operators.join(
                        items, use.arguments().isEmpty() ? "" : use.get(0).text(), at);
            case "add/1" -> interpreter.variables.append(use.target(), use.arguments(), at);
            case "addAll/1" ->
                interpreter.variables.append(use.target(), use.get(0).list(), at);
            default -> Value.of(new Reshaping(interpreter.budget, operators).apply(items, use), at);
        };
    }

    void each(List<Value> items, Closure action, Position at) {
        for (Value item : snapshot(items, at)) {
            interpreter.call(action, List.of(item), false, at);
        }
    }

    /** A loop goes through the items that were there when it began. */
    private List<Value> snapshot(List<Value> items, Position at) {
        return items instanceof IntegerRange ? items : operators.copy(items, at);
    }

    private void eachWithIndex(List<Value> items, Closure action, Position at) {
        for (int i = 0; i < items.size(); i++) {
            Value item = items.get(i);
            boolean split = action.arity() == 3 && item.isList() && item.list() instanceof Pair;
            List<Value> arguments = new ArrayList<>(split ? item.list() : List.of(item));
            arguments.add(Value.of(i, at));
            interpreter.call(action, arguments, false, at);
        }
    }

    private List<Value> results(List<Value> items, Methods.Use use) {
        Closure function = use.get(0).closure();
        List<Value> results = operators.copy(items, use.at());
        results.replaceAll(item -> interpreter.call(function, List.of(item), use.used(), use.at()));
        return results;
    }

    private List<Value> matches(List<Value> items, Methods.Use use) {
        Closure test = use.get(0).closure();
        List<Value> matches = operators.copy(items, use.at());
        matches.removeIf(item -> !Operators.truth(interpreter.call(test, List.of(item), true, use.at())));
        return matches;
    }

    private Value inject(Value start, List<Value> items, Closure step, Position at) {
        Value result = start;
        for (Value item : snapshot(items, at)) {
            result = interpreter.call(step, List.of(result, item), true, at);
        }
        return result;
    }

    private Value total(List<Value> terms, Position at) {
        return terms.isEmpty() ? Value.of(0, at) : interpreter.algebra.balanced(Binary.Op.ADD, terms, at);
    }

    private Value joined(List<Value> lists, Position at) {
        List<Value> all = new ArrayList<>();
        lists.forEach(list -> all.addAll(operators.copy(list.list(), at)));
        return Value.of(all, at);
    }

    private Value entries(List<Value> results, Position at) {
        Entries map = new Entries();
        for (Value result : results) {
            if (result.isList() && result.list().size() == 2) {
                interpreter.budget.allocate(160, at);
                map.putNew(result.list().get(0), result.list().get(1));
            } else {
                interpreter.budget.allocate(160.0 * result.entries().size(), at);
                result.entries().all().forEach(entry -> map.putNew(entry.key(), entry.value()));
            }
        }
        return new Value(map, at);
    }

    private static Value item(List<Value> items, int index, Position at) {
        return items.get(Operators.place(items, Value.of(index, at)));
    }
}
