package driftlab.store.resume;

import driftlab.expr.Aggregate;
import driftlab.expr.Draw;
import driftlab.source.Position;
import driftlab.support.RecordParts;
import driftlab.support.Sha256;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Hashes plain data by its structure.  Positions are left out, and a draw counts by its random stream.
 */
public final class Digest {
    private final MessageDigest sha = Sha256.begin();
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 12);

    private final Map<Aggregate, Integer> aggregates = new HashMap<>();
    private final Map<Long, String> streams;

    private Digest(Map<Long, String> streams) {
        this.streams = new HashMap<>(streams);
    }

    public static String of(Object value) {
        return of(value, Map.of());
    }

    static String of(Object value, Map<Long, String> drawStreams) {
        Digest digest = new Digest(drawStreams);
        digest.add(value);
        digest.sha.update(digest.pending.flip());
        return Sha256.finish(digest.sha);
    }

    private void add(@Nullable Object value) {
        if (value == null || value instanceof Position) {
            put(0);
        } else if (value instanceof Draw draw) {
            String stream = streams.computeIfAbsent(draw.id(), id -> "unused " + streams.size());
            add(List.of(draw.law(), draw.first(), draw.second(), stream));
        } else if (value instanceof Aggregate aggregate) {
            Integer earlier = aggregates.putIfAbsent(aggregate, aggregates.size());
            add(earlier != null ? earlier : List.of(aggregate.op(), aggregate.children()));
        } else if (value instanceof Record owner) {
            add(value.getClass().getName());
            RecordParts.of(owner).forEach(this::add);
        } else if (value instanceof List<?> list) {
            put(list.size());
            list.forEach(this::add);
        } else if (value instanceof Map<?, ?> map) {
            put(map.size());
            new TreeMap<Object, Object>(map).forEach((key, each) -> add(List.of(key, each)));
        } else if (value instanceof double[] numbers) {
            put(numbers.length);
            Arrays.stream(numbers).forEach(number -> put(Double.doubleToLongBits(number)));
        } else if (value instanceof long[] counts) {
            put(counts.length);
            Arrays.stream(counts).forEach(this::put);
        } else if (value instanceof Double number) {
            put(Double.doubleToLongBits(number));
        } else if (value instanceof Enum<?> constant) {
            add(constant.name());
        } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
            put(text.length);
            sha.update(pending.flip());
            pending.clear();
            sha.update(text);
        } else {
            throw new IllegalArgumentException(value.getClass() + " is not plain data");
        }
    }

    private void put(long bits) {
        if (!pending.hasRemaining()) {
            sha.update(pending.flip());
            pending.clear();
        }
        pending.putLong(bits);
    }
}
