package driftlab.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays out the table of one loop body over some items.
 *
 * @param body its loads and stores name an operand by its index
 */
record LoopTable(List<Instruction> body, List<Operand> operands) {
    /** Where one operand stands for each item, and for which items it is a variate. */
    record Operand(int[] offsets, BitSet variates) {
        static Operand of(int[] offsets) {
            return new Operand(offsets, new BitSet());
        }
    }

    /** With one lane, a vector takes neighbouring items whose operands are neighbours too, or the same. The rest go one by one. */
    Stream<TableProgram.Pass> passes(Backend backend, int lanes) {
        List<Integer> used = body.stream()
                .filter(LoopTable::isAccess)
                .map(each -> (int) each.immediate())
                .distinct()
                .toList();
        List<Integer> all =
                IntStream.range(0, operands.get(0).offsets.length).boxed().toList();
        int width = backend.lanesAtOnce();
        if (lanes > 1 || width == 1) {
            return Stream.of(pass(width <= lanes ? backend : Backend.SCALAR, used, Set.of(), all));
        }
        Map<Set<Integer>, List<Integer>> runs = new LinkedHashMap<>();
        List<Integer> singles = new ArrayList<>();
        for (int item = 0; item < all.size(); ) {
            Optional<Set<Integer>> shared =
                    item + width <= all.size() ? sharedAlong(used, item, width) : Optional.empty();
            shared.map(key -> runs.computeIfAbsent(key, each -> new ArrayList<>()))
                    .orElse(singles)
                    .add(item);
            item += shared.isPresent() ? width : 1;
        }
        Stream<TableProgram.Pass> vectors =
                runs.entrySet().stream().map(run -> pass(backend, used, run.getKey(), run.getValue()));
        return singles.isEmpty()
                ? vectors
                : Stream.concat(vectors, Stream.of(pass(Backend.SCALAR, used, Set.of(), singles)));
    }

    /** The operands that some items in a row share, if all others stand side by side. */
    private Optional<Set<Integer>> sharedAlong(List<Integer> used, int first, int count) {
        Set<Integer> shared = new HashSet<>();
        for (int index : used) {
            Operand operand = operands.get(index);
            int stride = operand.offsets[first + 1] - operand.offsets[first];
            for (int n = first + 1; n < first + count; n++) {
                if (stride >>> 1 != 0
                        || operand.offsets[n] - operand.offsets[n - 1] != stride
                        || operand.variates.get(n) != operand.variates.get(first)) {
                    return Optional.empty();
                }
            }
            if (stride == 0) {
                shared.add(index);
            }
        }
        return Optional.of(shared);
    }

    private TableProgram.Pass pass(Backend backend, List<Integer> used, Set<Integer> broadcast, List<Integer> items) {
        List<Instruction> renumbered = body.stream()
                .map(each -> isAccess(each)
                        ? new Instruction(
                                broadcast.contains((int) each.immediate()) ? Op.BROADCAST : each.op(),
                                each.inputs(),
                                used.indexOf((int) each.immediate()))
                        : each)
                .toList();
        int[] even = table(used, items, 0);
        boolean drawn =
                used.stream().anyMatch(index -> !operands.get(index).variates.isEmpty());
        return new TableProgram.Pass(
                backend.tableLoop(renumbered),
                even,
                drawn ? table(used, items, MemoryLayout.STRIDE) : even,
                backend.lanesAtOnce());
    }

    private int[] table(List<Integer> used, List<Integer> items, int shift) {
        int[] table = new int[items.size() * used.size()];
        Arrays.setAll(table, n -> {
            Operand operand = operands.get(used.get(n % used.size()));
            int item = items.get(n / used.size());
            return MemoryLayout.ORIGIN + operand.offsets[item] + (operand.variates.get(item) ? shift : 0);
        });
        return table;
    }

    private static boolean isAccess(Instruction instruction) {
        return instruction.op() == Op.LOAD || instruction.op() == Op.STORE;
    }
}
