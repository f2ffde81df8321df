package driftlab.store.resume;

import driftlab.engine.Evaluations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** A fit's evaluations on disk. Those that are quicker to repeat than to write are kept in memory alone. */
final class FileEvaluations implements Evaluations, AutoCloseable {
    private static final long WORTH_WRITING_NANOSECONDS = 2_000_000;

    private final Map<Long, double[]> known = new ConcurrentHashMap<>();
    private final RecordFile file;

    FileEvaluations(Path path) throws IOException {
        file = new RecordFile(path);
        for (Optional<byte[]> next = file.next(); next.isPresent(); next = file.next()) {
            ByteBuffer bytes = ByteBuffer.wrap(next.get());
            long key = bytes.getLong();
            double[] values = new double[bytes.remaining() / Double.BYTES];
            bytes.asDoubleBuffer().get(values);
            known.put(key, values);
        }
        file.cutHere();
    }

    int size() {
        return known.size();
    }

    @Override
    public double[] of(long key, Supplier<double[]> work) {
        double[] values = known.get(key);
        if (values == null) {
            long start = System.nanoTime();
            values = work.get();
            known.put(key, values);
            if (System.nanoTime() - start > WORTH_WRITING_NANOSECONDS) {
                write(key, values);
            }
        }
        return values;
    }

    private synchronized void write(long key, double[] values) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Long.BYTES + Double.BYTES * values.length).putLong(key);
        bytes.asDoubleBuffer().put(values);
        try {
            file.append(bytes.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
