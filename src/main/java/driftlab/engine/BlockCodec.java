package driftlab.engine;

import driftlab.statistics.Moments;
import driftlab.statistics.SeriesMoments;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block's result as compact bytes, and back. Reading makes numbers, names and arrays, and no other object. */
public final class BlockCodec {
    private ByteBuffer bytes;

    private BlockCodec(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    public static byte[] encode(BlockResult result) {
        BlockCodec out = new BlockCodec(ByteBuffer.allocate(1 << 12));
        Block block = result.block();
        out.putCounts(block.index(), block.variant(), block.firstPoint(), block.firstPath(), block.paths());
        out.putNumbers(block.steps());
        out.putCounts(result.tallies().size());
        result.tallies().forEach(out::putTally);
        return Arrays.copyOf(out.bytes.array(), out.bytes.position());
    }

    /** Throws {@link IllegalArgumentException} for bytes that {@link #encode} did not give. */
    public static BlockResult decode(byte[] encoded) {
        BlockCodec in = new BlockCodec(ByteBuffer.wrap(encoded));
        try {
            Block block = new Block(
                    in.count(), (int) in.count(), (int) in.count(), in.count(), (int) in.count(), in.bytes.getDouble());
            List<Tally> tallies = new ArrayList<>();
            for (int left = in.length(); left > 0; left--) {
                tallies.add(in.tally());
            }
            return new BlockResult(block, tallies);
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("the block's bytes end early", e);
        }
    }

    private void putTally(Tally tally) {
        putCounts(tally.point, tally.firstPath, tally.columns.length, tally.halved.length);
        putCounts(tally.paths, tally.failed, tally.firstFailed + 1, tally.ruleUses.size());
        tally.ruleUses.forEach((state, uses) -> {
            byte[] name = state.getBytes(StandardCharsets.UTF_8);
            putCounts(name.length);
            room(name.length).put(name);
            putCounts(uses);
        });
        for (Moments[] group : List.of(tally.columns, tally.halved)) {
            for (Moments moments : group) {
                putCounts(moments.count());
                putNumbers(moments.state());
            }
        }
        putRows(tally.values);
        putCounts(tally.series.quantities());
        putRows(tally.series.state());
        putCounts(tally.trajectories.size());
        tally.trajectories.forEach(this::putRows);
    }

    private Tally tally() {
        Tally tally = new Tally((int) count(), count(), length(), count() > 0);
        tally.paths = count();
        tally.failed = count();
        tally.firstFailed = count() - 1;
        for (int left = length(); left > 0; left--) {
            byte[] name = new byte[length()];
            bytes.get(name);
            tally.ruleUses.put(new String(name, StandardCharsets.UTF_8), count());
        }
        for (Moments[] group : List.of(tally.columns, tally.halved)) {
            for (int c = 0; c < group.length; c++) {
                group[c] = new Moments(count(), numbers(Moments.STATE_SIZE));
            }
        }
        tally.values = rows();
        tally.series = new SeriesMoments((int) count(), rows());
        for (int left = length(); left > 0; left--) {
            tally.trajectories.add(rows());
        }
        return tally;
    }

    private void putRows(double[][] rows) {
        putCounts(rows.length);
        for (double[] row : rows) {
            putCounts(row.length);
            putNumbers(row);
        }
    }

    private double[][] rows() {
        double[][] rows = new double[length()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = numbers(length());
        }
        return rows;
    }

    private void putNumbers(double... numbers) {
        room(Double.BYTES * numbers.length).asDoubleBuffer().put(numbers);
        bytes.position(bytes.position() + Double.BYTES * numbers.length);
    }

    private double[] numbers(int count) {
        double[] numbers = new double[count];
        bytes.asDoubleBuffer().get(numbers);
        bytes.position(bytes.position() + Double.BYTES * count);
        return numbers;
    }

    /** Seven bits to a byte, the lowest first (LEB128). */
    private void putCounts(long... counts) {
        for (long count : counts) {
            for (; count >>> 7 != 0; count >>>= 7) {
                room(1).put((byte) (count | 0x80));
            }
            room(1).put((byte) count);
        }
    }

    private long count() {
        long count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            count |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }

    /** A number of things that follow, each of at least one byte. */
    private int length() {
        long length = count();
        if (length < 0 || length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) length;
    }

    private ByteBuffer room(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(Math.max(2 * bytes.capacity(), bytes.position() + more))
                    .put(bytes.flip());
        }
        return bytes;
    }
}
