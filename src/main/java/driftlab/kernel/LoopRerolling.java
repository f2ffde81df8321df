package driftlab.kernel;

import driftlab.expr.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loops in a {@link ValueGraph}. The graph is cut into small pieces, each of which computes one stored value. Pieces
 * with one {@link Template}, of which none waits for another, are the items of one loop.
 */
@SuppressWarnings("ReferenceEquality")
final class LoopRerolling {
    private static final int MOST_OPERATIONS = 40;

    /** One piece. It writes the cell of a name, or else one that is the value's own. */
    record Item(
            List<ValueGraph.Value> operands,
            ValueGraph.Value value,
            @Nullable Name target) {}

    record Group(Template template, List<Item> items) {}

    private final ValueGraph graph;
    private final SortedMap<Integer, Map<Template, List<Item>>> levels = new TreeMap<>();

    private LoopRerolling(ValueGraph graph) {
        this.graph = graph;
    }

    /** The loops, in an order in which they can run. */
    static List<Group> of(ValueGraph graph) {
        LoopRerolling rerolling = new LoopRerolling(graph);
        rerolling.schedule(rerolling.cut());
        return rerolling.levels.values().stream()
                .flatMap(level -> level.entrySet().stream())
                .map(group -> new Group(group.getKey(), group.getValue()))
                .toList();
    }

    /** Gives each value that is needed its owner: the one piece that uses it, or else itself. Returns those that own. */
    private List<ValueGraph.Value> cut() {
        List<ValueGraph.Value> values = graph.values();
        graph.stores().values().forEach(value -> {
            value.isStored = true;
            value.uses++;
        });
        for (int n = values.size() - 1; n >= 0; n--) {
            for (ValueGraph.Value input : values.get(n).uses > 0 ? values.get(n).inputs : List.<ValueGraph.Value>of()) {
                input.uses++;
            }
        }
        values.removeIf(value -> value.uses == 0 || value.isLeaf());
        for (ValueGraph.Value value : values) {
            // A value with several users may yet go with one piece, so each of them counts its share.
            value.size = 1
                    + value.inputs.stream()
                            .mapToInt(input -> input.isStored ? 0 : (input.size + input.uses - 1) / input.uses)
                            .sum();
            value.isStored |= value.size > MOST_OPERATIONS;
        }
        for (int n = values.size() - 1; n >= 0; n--) {
            ValueGraph.Value value = values.get(n);
            value.owner = value.isStored ? value : value.owner;
            for (ValueGraph.Value input : value.inputs) {
                input.isStored |= input.owner != null && input.owner != value.owner;
                input.owner = input.isLeaf() ? null : value.owner;
            }
        }
        values.removeIf(value -> !value.isStored);
        return values;
    }

    /** Names are written last, as every piece reads them as they were. One that reads no other such name writes its own directly. */
    private void schedule(List<ValueGraph.Value> roots) {
        IdentityHashMap<ValueGraph.Value, Name> soleTarget = new IdentityHashMap<>();
        graph.stores().forEach((name, value) -> {
            if (value.uses == 1) {
                soleTarget.put(value, name);
            }
        });
        Map<Name, Template.Use> direct = new HashMap<>();
        for (ValueGraph.Value root : roots) {
            Template.Use use = Template.of(root);
            Name target = soleTarget.get(root);
            if (target != null
                    && use.operands().stream()
                            .noneMatch(operand -> isOverwritten(operand) && !operand.form.equals(target))) {
                direct.put(target, use);
            } else {
                root.level = 1
                        + use.operands().stream()
                                .mapToInt(operand -> operand.level)
                                .max()
                                .orElse(0);
                add(root.level, use, root, null);
            }
        }
        graph.stores().forEach((name, value) -> {
            ValueGraph.Value source = value;
            if (isOverwritten(value)) {
                source = ValueGraph.copyOf(value);
                add(1, Template.copying(value), source, null);
            }
            add(Integer.MAX_VALUE, direct.getOrDefault(name, Template.copying(source)), value, name);
        });
    }

    private boolean isOverwritten(ValueGraph.Value value) {
        return value.isLeaf()
                && value.form instanceof Name name
                && graph.stores().containsKey(name);
    }

    private void add(int level, Template.Use use, ValueGraph.Value value, @Nullable Name target) {
        levels.computeIfAbsent(level, key -> new LinkedHashMap<>())
                .computeIfAbsent(use.template(), key -> new ArrayList<>())
                .add(new Item(use.operands(), value, target));
    }
}
