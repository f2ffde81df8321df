package driftlab.kernel;

import driftlab.expr.Name;
import driftlab.expr.Slot;
import driftlab.step.Variate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where named values stand in the one array of doubles that a kernel works on. Each has a cell, with a lane for each path. For
 * a small model a cell is a whole row. A large one has narrow cells side by side, so that all its states stay in the cache.
 */
public final class MemoryLayout {
    public static final int LANES = 256;

    /** The lanes of a large model: one cache line. With a single lane, its sites fill the vectors instead. */
    public static final int NARROW = 8;

    /** One cache line more than a row, so that rows do not compete for the same cache sets. */
    static final int STRIDE = LANES + 8;

    /** A large array begins 16 bytes into a cache line, so this index begins the next one. */
    static final int ORIGIN = 6;

    /** From this length on, G1 starts an array at the start of a region, for regions of up to 4 MB. */
    private static final int ALIGNED_LENGTH = (1 << 18) + 1;

    /** The rows of the generators of some variates of one kind, and the key of each. */
    private record Bank(Variate variate, int offset, List<String> keys) {}

    private record Filled(int offset, double value) {}

    private final int lanes;
    private final int pitch;
    private final Map<Name, Integer> offsets = new HashMap<>();
    private final List<Bank> banks = new ArrayList<>();
    private final Map<Variate, Bank> openBanks = new EnumMap<>(Variate.class);
    private final List<Filled> constants = new ArrayList<>();
    private final BitSet scratch = new BitSet();
    private int used;

    /** {@code lanes} is {@link #LANES}, {@link #NARROW} or 1. */
    public MemoryLayout(int lanes) {
        this.lanes = lanes;
        pitch = lanes == LANES ? STRIDE : lanes;
    }

    public int lanes() {
        return lanes;
    }

    /** From one lane of a cell to that lane of the next. */
    public int pitch() {
        return pitch;
    }

    /** The index of a value's first lane. A value that has no cell yet is given one. */
    public int indexOf(Name name) {
        return ORIGIN + offsetOf(name);
    }

    public int rows() {
        return (used + STRIDE - 1) / STRIDE;
    }

    /** The index of a row's first lane. */
    public static int indexOfRow(int row) {
        return ORIGIN + row * STRIDE;
    }

    public static double[] newMemory(int rows) {
        return new double[Math.max(ALIGNED_LENGTH, indexOfRow(rows))];
    }

    /** The streams of the variates that the routines so far read. */
    public List<RandomStream> streams(Backend backend) {
        return banks.stream()
                .map(bank -> new RandomStream(
                        bank.variate,
                        bank.keys.stream().map(bank.variate::seedText).toList(),
                        lanes,
                        ORIGIN + bank.offset,
                        VariateGenerators.of(bank.variate, backend)))
                .toList();
    }

    /** Puts into a memory the constants that the routines read from it. */
    public void fillConstants(double[] memory) {
        constants.forEach(each -> Arrays.fill(memory, ORIGIN + each.offset, ORIGIN + each.offset + lanes, each.value));
    }

    int offsetOf(Name name) {
        Integer offset = offsets.get(name);
        if (offset == null) {
            offset = Variate.in(name)
                    .map(variate -> ofVariate(variate, ((Slot) name).key()))
                    .orElseGet(this::freshCell);
            offsets.put(name, offset);
        }
        return offset;
    }

    int freshCell() {
        used += pitch;
        return used - pitch;
    }

    /** A cell whose value lasts only while one program runs. */
    int scratchCell() {
        scratch.set(ORIGIN + used);
        return freshCell();
    }

    /** The indices of such cells. */
    public IntStream scratchCells() {
        return scratch.stream();
    }

    int constantCell(double value) {
        constants.add(new Filled(used, value));
        return freshCell();
    }

    private int ofVariate(Variate variate, String key) {
        Bank bank = openBanks.get(variate);
        if (bank == null || bank.keys.size() * lanes == LANES) {
            bank = new Bank(variate, rows() * STRIDE, new ArrayList<>());
            used = bank.offset + VariateGenerators.ROWS * STRIDE;
            banks.add(bank);
            openBanks.put(variate, bank);
        }
        bank.keys.add(key);
        return bank.offset + (bank.keys.size() - 1) * lanes;
    }
}
