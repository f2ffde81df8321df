package driftlab.fit;

import driftlab.data.RowBlocks;
import driftlab.kernel.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inputs and the observed value of each row. */
record Observations(List<double[]> inputs, double[] values) {
    int size() {
        return values.length;
    }

    double[] inputsOf(int row) {
        return inputs.stream().mapToDouble(input -> input[row]).toArray();
    }

    RowBlocks blocks() {
        return RowBlocks.of(Stream.concat(inputs.stream(), Stream.of(values)).toList());
    }

    /** Whether no more than this many rows differ in their inputs. */
    boolean hasAtMost(long kinds) {
        Set<List<Double>> seen = new HashSet<>();
        for (int row = 0; row < size() && seen.size() <= kinds; row++) {
            seen.add(Arrays.stream(inputsOf(row)).boxed().toList());
        }
        return seen.size() <= kinds;
    }

    /** About this many rows at random, and those with the extreme inputs, which a model is likeliest to rule out. */
    Observations some(int count, long key) {
        BitSet kept = new BitSet();
        IntStream.range(0, size())
                .filter(row -> Seeds.uniform(Seeds.child(key, row)) * size() < count)
                .forEach(kept::set);
        for (double[] input : inputs) {
            IntStream.range(0, size())
                    .reduce((a, b) -> input[b] < input[a] ? b : a)
                    .ifPresent(kept::set);
            IntStream.range(0, size())
                    .reduce((a, b) -> input[b] > input[a] ? b : a)
                    .ifPresent(kept::set);
        }
        UnaryOperator<double[]> pick =
                all -> kept.stream().mapToDouble(row -> all[row]).toArray();
        return new Observations(inputs.stream().map(pick).toList(), pick.apply(values));
    }
}
