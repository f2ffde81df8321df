package driftlab.script.eval;

import driftlab.script.syntax.Budget;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The methods that make a new list from the items of another, without looking at their values. */
record Reshaping(Budget budget, Operators operators) {
    List<Value> apply(List<Value> original, Methods.Use use) {
        Position at = use.at();
        List<Value> items = operators.copy(original, at);
        int size = items.size();
        switch (use.signature()) {
            case "toList/0" -> {}
            case "reverse/0" -> Collections.reverse(items);
            case "tail/0" -> items.remove(Operators.place(items, Value.of(0, at)));
            case "take/1" -> items.subList(count(use, size), size).clear();
            case "drop/1" -> items.subList(0, count(use, size)).clear();
            case "step/1" -> {
                long step = use.get(0).whole(1, Value.LARGEST_WHOLE);
                items.clear();
                for (long i = 0; i < size; i += step) {
                    items.add(original.get((int) i));
                }
            }
            case "withIndex/0" -> {
                for (int i = 0; i < size; i++) {
                    items.set(i, Value.of(operators.copy(List.of(items.get(i), Value.of(i, at)), at), at));
                }
            }
            case "flatten/0" -> {
                items.clear();
                flatten(original, items, 0, at);
            }
            case "transpose/0" -> {
                return transpose(items, at);
            }
            case "combinations/0" -> {
                return combinations(items, at);
            }
            default -> throw use.unknown();
        }
        return items;
    }

    private static int count(Methods.Use use, int size) {
        return (int) Math.min(size, use.get(0).whole(0, Value.LARGEST_WHOLE));
    }

    private void flatten(List<Value> items, List<Value> into, int depth, Position at) {
        Limit.NESTING.check(depth, at);
        for (Value item : operators.copy(items, at)) {
            if (item.isList()) {
                flatten(item.list(), into, depth + 1, at);
            } else {
                into.add(item);
            }
        }
    }

    private List<Value> transpose(List<Value> rows, Position at) {
        int width = rows.isEmpty() ? 0 : rows.get(0).list().size();
        if (rows.stream().anyMatch(row -> row.list().size() != width)) {
            throw new BadInput(at, "the lists to transpose differ in length", "Give each the same number of items.");
        }
        List<Value> columns = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            int column = i;
            columns.add(Value.of(
                    operators.copy(
                            rows.stream().map(row -> row.list().get(column)).toList(), at),
                    at));
        }
        return columns;
    }

    /** The first list varies fastest, as in Groovy. */
    private List<Value> combinations(List<Value> lists, Position at) {
        List<Value> all = new ArrayList<>(lists.isEmpty() ? List.of() : List.of(Value.of(List.of(), at)));
        for (Value list : lists) {
            List<Value> longer = new ArrayList<>();
            for (Value item : list.list()) {
                budget.tick(at);
                for (Value start : all) {
                    List<Value> combination = operators.copy(start.list(), at);
                    budget.allocate(100, at);
                    combination.add(item);
                    longer.add(Value.of(combination, at));
                }
            }
            all = longer;
        }
        return all;
    }
}
