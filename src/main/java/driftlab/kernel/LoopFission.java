package driftlab.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a computation into small loops. Past some size the JIT stops turning Vector API calls into instructions and
 * allocates their results, which is several times slower. Values that cross a cut wait in scratch rows.
 */
final class LoopFission {
    private static final int VECTOR_OPERATIONS = 36;

    private sealed interface Work {}

    private record Compute(GraphNode node) implements Work {}

    private record Store(int row, GraphNode value) implements Work {}

    private final Map<Integer, GraphNode> stores;
    private final IntSupplier freshRow;
    private final Function<GraphNode, @Nullable Integer> precomputed;

    /** The nodes to compute, each after its operands. */
    private final List<GraphNode> computed = new ArrayList<>();

    /** The same with the stores among them. */
    private final List<Work> order = new ArrayList<>();

    private final Map<GraphNode, Integer> position = new HashMap<>();
    private final Map<GraphNode, Integer> lastUse = new HashMap<>();
    private final Map<GraphNode, Integer> spilled = new HashMap<>();
    private final Deque<Integer> freeRows = new ArrayDeque<>();

    /**
     * @param stores the value that each row, by its offset, holds afterwards; all loads see the rows as they were before
     * @param precomputed the row where a value already stands, if there is one
     */
    LoopFission(
            Map<Integer, GraphNode> stores, IntSupplier freshRow, Function<GraphNode, @Nullable Integer> precomputed) {
        this.stores = stores;
        this.freshRow = freshRow;
        this.precomputed = precomputed;
    }

    List<List<Instruction>> cut(Backend backend) {
        return cut(backend == Backend.VECTOR ? VECTOR_OPERATIONS : 4 * VECTOR_OPERATIONS);
    }

    List<List<Instruction>> cut(int mostOperations) {
        stores.values().forEach(this::visit);
        placeStores();
        int loops = (order.size() + mostOperations - 1) / mostOperations;
        List<List<Instruction>> bodies = new ArrayList<>();
        for (int n = 0; n < loops; n++) {
            bodies.add(body((int) ((long) n * order.size() / loops), (int) ((n + 1L) * order.size() / loops)));
        }
        return bodies;
    }

    private boolean isGiven(GraphNode node) {
        return node.isLeaf() || precomputed.apply(node) != null;
    }

    /** A load is scheduled only where it is itself stored: it must then be read before its row changes. */
    private void visit(GraphNode node) {
        if (!position.containsKey(node)) {
            for (GraphNode input : operands(node)) {
                if (!isGiven(input)) {
                    visit(input);
                }
            }
            position.put(node, computed.size());
            computed.add(node);
        }
    }

    private List<GraphNode> operands(GraphNode node) {
        return isGiven(node) ? List.of() : node.inputs;
    }

    /** Puts each store as early as it can go: after its value, and after the last use of the row's old value. */
    private void placeStores() {
        Map<Integer, Integer> lastRead = new HashMap<>();
        for (int at = 0; at < computed.size(); at++) {
            GraphNode node = computed.get(at);
            for (GraphNode read : node.isLeaf() ? List.of(node) : operands(node)) {
                if (read.op == Op.LOAD) {
                    lastRead.put((int) read.immediate, at);
                }
            }
        }
        Map<Integer, List<Integer>> storesAfter = new HashMap<>();
        stores.forEach((row, value) -> storesAfter
                .computeIfAbsent(
                        Math.max(position.getOrDefault(value, 0), lastRead.getOrDefault(row, 0)),
                        at -> new ArrayList<>())
                .add(row));

        for (int at = 0; at < computed.size(); at++) {
            GraphNode node = computed.get(at);
            operands(node).forEach(input -> lastUse.put(input, order.size()));
            order.add(new Compute(node));
            for (int row : storesAfter.getOrDefault(at, List.of())) {
                GraphNode value = Objects.requireNonNull(stores.get(row));
                lastUse.put(value, order.size());
                order.add(new Store(row, value));
            }
        }
    }

    private List<Instruction> body(int from, int to) {
        List<Instruction> body = new ArrayList<>();
        Map<GraphNode, Integer> local = new HashMap<>();
        for (Work work : order.subList(from, to)) {
            if (work instanceof Compute next) {
                GraphNode node = next.node();
                int index = isGiven(node) ? fetch(node, body, local) : compute(node, body, local);
                if (lastUse.getOrDefault(node, 0) >= to) {
                    int row = freeRows.isEmpty() ? freshRow.getAsInt() : freeRows.pop();
                    spilled.put(node, row);
                    emit(
                            body,
                            Op.STORE,
                            List.of(node.op.givesLong() ? emit(body, Op.FROM_BITS, List.of(index), 0) : index),
                            row);
                }
            } else if (work instanceof Store store) {
                emit(body, Op.STORE, List.of(fetch(store.value(), body, local)), store.row());
            }
        }
        List<GraphNode> dead = spilled.keySet().stream()
                .filter(node -> lastUse.getOrDefault(node, 0) < to)
                .toList();
        dead.stream().map(spilled::remove).sorted().forEachOrdered(freeRows::push);
        return body;
    }

    private int compute(GraphNode node, List<Instruction> body, Map<GraphNode, Integer> local) {
        List<Integer> inputs =
                node.inputs.stream().map(input -> fetch(input, body, local)).toList();
        int index = emit(body, node.op, inputs, node.immediate);
        local.put(node, index);
        return index;
    }

    private int fetch(GraphNode node, List<Instruction> body, Map<GraphNode, Integer> local) {
        Integer index = local.get(node);
        if (index == null) {
            Integer row = spilled.containsKey(node) ? spilled.get(node) : precomputed.apply(node);
            index = row == null ? emit(body, node.op, List.of(), node.immediate) : emit(body, Op.LOAD, List.of(), row);
            if (row != null && node.op.givesLong()) {
                index = emit(body, Op.TO_BITS, List.of(index), 0);
            }
            local.put(node, index);
        }
        return index;
    }

    private static int emit(List<Instruction> body, Op op, List<Integer> inputs, long immediate) {
        body.add(new Instruction(op, inputs, immediate));
        return body.size() - 1;
    }
}
