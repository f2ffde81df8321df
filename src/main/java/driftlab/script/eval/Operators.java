package driftlab.script.eval;

import driftlab.expr.Binary;
import driftlab.expr.CellText;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.script.syntax.Budget;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What operators do to each kind of value. Groovy's habit of joining or repeating text and lists is left out. */
final class Operators {
    private static final int ITEM_BYTES = 56;
    private static final Map<String, String> MIRRORED =
            Map.of("==", "==", "!=", "!=", "<", ">", ">", "<", "<=", ">=", ">=", "<=");

    private final Algebra algebra;
    private final Budget budget;

    Operators(Algebra algebra, Budget budget) {
        this.algebra = algebra;
        this.budget = budget;
    }

    Value infix(String operator, Value left, Value right, Position at) {
        boolean arithmetic = left.content() instanceof Expr && right.content() instanceof Expr;
        if (operator.endsWith("in")
                && left.content() instanceof Symbol
                && right.isList()
                && !right.list().isEmpty()
                && right.list().stream().allMatch(Value::isText)) {
            boolean among = operator.equals("in");
            return algebra.balanced(
                    among ? Binary.Op.OR : Binary.Op.AND,
                    right.list().stream()
                            .map(text -> infix(among ? "==" : "!=", left, text, at))
                            .toList(),
                    at);
        }
        if (operator.equals("in") || operator.equals("!in")) {
            boolean found = right.content() instanceof Entries map
                    ? map.find(left).isPresent()
                    : indexOf(right.list(), left) >= 0;
            return Value.of(found == operator.equals("in"), at);
        }
        if (MIRRORED.containsKey(operator) && left.isText() && right.content() instanceof Symbol) {
            return infix(Objects.requireNonNull(MIRRORED.get(operator)), right, left, at);
        }
        if (MIRRORED.containsKey(operator) && left.content() instanceof Symbol && right.isText()) {
            return infix(
                    operator, left, new Value(CellText.LITERAL.of(right.text().strip()), right.at()), at);
        }
        if (!arithmetic && (operator.equals("==") || operator.equals("!="))) {
            return Value.of(equal(left, right, 0) == operator.equals("=="), at);
        }
        if (operator.equals("%")) {
            if (left.isSymbolic() || right.isSymbolic()) {
                throw (left.isSymbolic() ? left : right)
                        .mismatch("a plain number", "Write mod(a, b), which takes any expressions.");
            }
            return Value.of(left.number() % right.number(), at);
        }
        if (operator.equals("+") && left.isList() && right.isList()) {
            List<Value> both = copy(left.list(), at);
            both.addAll(copy(right.list(), at));
            return Value.of(both, at);
        }
        if (operator.equals("+") && left.content() instanceof Entries first) {
            Entries both = new Entries();
            for (Entries map : List.of(first, right.entries())) {
                budget.allocate(3.0 * ITEM_BYTES * (1 + map.size()), at);
                map.all().forEach(entry -> both.put(entry.key(), entry.value()));
            }
            return new Value(both, at);
        }
        if (left.isList() || right.isList()) {
            throw new BadInput(
                    at,
                    operator + " does not work on the items of a list",
                    "Write list.collect { it " + operator + " 2 } for that, or list << item to add one.");
        }
        for (Binary.Op op : Binary.Op.values()) {
            if (op.spelling().equals(operator)) {
                return algebra.binary(op, left, right, at);
            }
        }
        throw new IllegalArgumentException(operator);
    }

    /** Groovy's truth, for a value that is known while the script is read. */
    static boolean truth(Value value) {
        if (value.isSymbolic()) {
            throw new BadInput(
                    value.at(),
                    "this must be decided while the script is read, but " + value.describe() + " has no value yet",
                    "To depend on a parameter or a state, write condition ? a : b inside the expression.");
        }
        if (value.content() instanceof Constant number) {
            return number.value() != 0;
        }
        if (value.content() instanceof Entries map) {
            return map.size() > 0;
        }
        return value.isText()
                ? !value.text().isEmpty()
                : !value.isNull() && !value.list().isEmpty();
    }

    int indexOf(List<Value> items, Value wanted) {
        for (int i = 0; i < items.size(); i++) {
            if (equal(items.get(i), wanted, 0)) {
                return i;
            }
        }
        return -1;
    }

    private boolean equal(Value a, Value b, int depth) {
        budget.tick(a.at());
        Limit.NESTING.check(depth, a.at());
        if (a.isNull() || b.isNull()) {
            return a.isNull() && b.isNull();
        }
        if (a.isText()) {
            return a.text().equals(b.text());
        }
        if (!a.isList()) {
            return a.number() == b.number();
        }
        boolean same = a.list().size() == b.list().size();
        for (int i = 0; same && i < a.list().size(); i++) {
            same = equal(a.list().get(i), b.list().get(i), depth + 1);
        }
        return same;
    }

    Value index(Value target, Value index) {
        if (target.content() instanceof Entries map) {
            return map.get(index);
        }
        if (target.isSymbolic()) {
            List<Expr> subscripts = (index.isList() ? index.list() : List.of(index))
                    .stream().map(Value::expr).toList();
            return algebra.checked(Indexed.element(target.expr(), subscripts, target.at()), target.at());
        }
        List<Value> items = items(target);
        return index.isList()
                ? Value.of(
                        copy(
                                copy(index.list(), index.at()).stream()
                                        .map(i -> items.get(place(items, i)))
                                        .toList(),
                                index.at()),
                        index.at())
                : items.get(place(items, index));
    }

    /** A slice such as {@code list[1..-1]}, whose negative ends count from the end of the list. */
    Value slice(Value target, Value from, Value to, boolean exclusive) {
        List<Value> items = items(target);
        long first = from.whole() + (from.whole() < 0 ? items.size() : 0);
        long end = to.whole() + (to.whole() < 0 ? items.size() : 0) + (exclusive ? 0 : 1);
        if (first < 0 || end > items.size() || first > end || (first == end && !exclusive)) {
            throw new BadInput(from.at(), "this range does not run forwards within a list of " + items.size(), "");
        }
        return Value.of(copy(items.subList((int) first, (int) end), from.at()), from.at());
    }

    /** The place that an index names; -1 is the last. */
    static int place(List<Value> items, Value index) {
        long place = index.whole();
        if (place >= items.size() || place < -items.size()) {
            throw new BadInput(
                    index.at(), "there is no item " + place + " in a list of " + items.size(), "Lists count from 0.");
        }
        return (int) (place < 0 ? place + items.size() : place);
    }

    /** A new list that a script may change. */
    List<Value> copy(List<Value> items, Position at) {
        budget.allocate(ITEM_BYTES * (1.0 + items.size()), at);
        return new ArrayList<>(items);
    }

    /** Values as they appear in text, one after the other. */
    Value join(List<Value> parts, String separator, Position at) {
        StringBuilder text = new StringBuilder();
        budget.allocate(ITEM_BYTES, at);
        for (int i = 0; i < parts.size(); i++) {
            Value part = parts.get(i);
            if (!(part.isText() || part.content() instanceof Constant || part.content() instanceof Symbol)) {
                throw part.mismatch("text, a number or a name", part.isList() ? "Write list.join(', ')." : "");
            }
            String piece = (i > 0 ? separator : "") + part.content();
            budget.allocate(8 + 6.0 * piece.length(), at);
            text.append(piece);
        }
        return new Value(text.toString(), at);
    }

    private static List<Value> items(Value target) {
        if (!target.isList()) {
            throw target.mismatch("a list or a map", "For a computed name, write named(\"x$i\").");
        }
        return target.list();
    }
}
