package driftlab.script.eval;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The methods of maps, text, numbers and closures. Those of lists are in {@link ListMethods}. */
final class Methods {
    /** One call of a method; {@code used} if anything receives its result. */
    record Use(Value target, String name, List<Value> arguments, boolean used, Position at) {
        Value get(int index) {
            return arguments.get(index);
        }

        /** The name and the number of arguments, which together choose the method. */
        String signature() {
            return name + "/" + arguments.size();
        }

        BadInput unknown() {
            return new BadInput(
                    at,
                    target.describe() + " has no method '" + name + "' that takes "
                            + Prose.count(arguments.size(), "argument"),
                    target.isSymbolic()
                            ? "Parameters have no value while the script is read. Use a def variable."
                            : "");
        }
    }

    /** The methods that may be called for what they do. */
    static final Set<String> EFFECTS =
            Set.of("each", "eachWithIndex", "collect", "times", "upto", "add", "addAll", "put", "call");

    private final Interpreter interpreter;
    private final Operators operators;
    private final ListMethods lists;

    Methods(Interpreter interpreter) {
        this.interpreter = interpreter;
        this.operators = interpreter.operators;
        this.lists = new ListMethods(interpreter);
    }

    Value call(Use use) {
        Object target = use.target().content();
        if (target instanceof Closure closure && use.name().equals("call")) {
            return interpreter.call(closure, use.arguments(), use.used(), use.at());
        }
        if (target instanceof Expr && use.name().equals("call")) {
            throw new BadInput(use.at(), "an operator is missing here", "Write * for a product: exp(x) * (a + b).");
        }
        if (use.signature().equals("toString/0")) {
            return operators.join(List.of(use.target()), "", use.at());
        }
        if (target instanceof Entries map) {
            return ofMap(map, use);
        }
        if (target instanceof String text) {
            return ofText(text, use);
        }
        if (target instanceof Constant) {
            return ofNumber(use);
        }
        if (use.target().isList()) {
            return lists.call(use.target().list(), use);
        }
        throw use.unknown();
    }

    Value property(Value target, String name, Position at) {
        if (target.content() instanceof Entries map) {
            return map.get(new Value(name, at));
        }
        if (target.isList() && name.equals("indices")) {
            return Value.of(new IntegerRange(0, 1, target.list().size(), at), at);
        }
        if (target.isList() && target.list() instanceof Pair pair && (name.equals("key") || name.equals("value"))) {
            return pair.get(name.equals("key") ? 0 : 1);
        }
        throw new BadInput(
                at,
                target.describe() + " has no property '" + name + "'",
                target.isList()
                        ? "For its length, write size()."
                        : "A dot looks up a key in a map. In text, write \"${name}." + name + "\".");
    }

    /** What a loop goes through: a list's items or a map's entries. */
    List<Value> items(Value target) {
        if (target.content() instanceof Entries map) {
            interpreter.budget.allocate(64.0 * map.size(), target.at());
            return map.all().stream()
                    .map(entry -> Value.of(new Pair(entry), entry.key().at()))
                    .toList();
        }
        return target.list();
    }

    private Value ofMap(Entries map, Use use) {
        Position at = use.at();
        return switch (use.signature()) {
            case "size/0" -> Value.of(map.size(), at);
            case "isEmpty/0" -> Value.of(map.size() == 0, at);
            case "keySet/0" ->
                Value.of(
                        operators.copy(
                                map.all().stream().map(Entries.Entry::key).toList(), at),
                        at);
            case "values/0" ->
                Value.of(
                        operators.copy(
                                map.all().stream().map(Entries.Entry::value).toList(), at),
                        at);
            case "containsKey/1" -> Value.of(map.find(use.get(0)).isPresent(), at);
            case "get/1" -> map.get(use.get(0));
            case "getOrDefault/2" -> map.find(use.get(0)).orElse(use.get(1));
            case "put/2" -> {
                interpreter.variables.store(use.target(), use.get(0), use.get(1));
                yield Value.nothing(at);
            }
            case "findAll/1" -> {
                Entries kept = new Entries();
                for (Value pair : lists.call(items(use.target()), use).list()) {
                    kept.put(pair.list().get(0), pair.list().get(1));
                }
                yield new Value(kept, at);
            }
            case "each/1", "eachWithIndex/1", "collect/1", "collectMany/1", "collectEntries/1", "any/1", "every/1" ->
                lists.call(items(use.target()), use);
            default -> throw use.unknown();
        };
    }

    private Value ofText(String text, Use use) {
        interpreter.budget.allocate(64 + 4.0 * text.length(), use.at());
        return switch (use.signature()) {
            case "size/0" -> Value.of(text.length(), use.at());
            case "toUpperCase/0" -> new Value(text.toUpperCase(Locale.ROOT), use.at());
            case "toLowerCase/0" -> new Value(text.toLowerCase(Locale.ROOT), use.at());
            case "startsWith/1" -> Value.of(text.startsWith(use.get(0).text()), use.at());
            case "endsWith/1" -> Value.of(text.endsWith(use.get(0).text()), use.at());
            case "contains/1" -> Value.of(text.contains(use.get(0).text()), use.at());
            case "replace/2" -> {
                interpreter.budget.allocate(
                        2.0 * (text.length() + 1) * use.get(1).text().length(), use.at());
                yield new Value(text.replace(use.get(0).text(), use.get(1).text()), use.at());
            }
            default -> throw use.unknown();
        };
    }

    private Value ofNumber(Use use) {
        Value number = use.target();
        switch (use.signature()) {
            case "times/1" ->
                lists.each(
                        new IntegerRange(0, 1, number.whole(0, Value.LARGEST_WHOLE), use.at()),
                        use.get(0).closure(),
                        use.at());
            case "upto/2" -> {
                long count = use.get(0).whole(number.whole(), Value.LARGEST_WHOLE) - number.whole() + 1;
                lists.each(
                        new IntegerRange(number.whole(), 1, count, use.at()),
                        use.get(1).closure(),
                        use.at());
            }
            case "intdiv/1" -> {
                if (use.get(0).whole() == 0) {
                    throw use.get(0).mismatch("a divisor other than 0", "");
                }
                long quotient = number.whole() / use.get(0).whole();
                return Value.of((double) quotient, use.at());
            }
            default -> throw use.unknown();
        }
        return Value.nothing(use.at());
    }
}
