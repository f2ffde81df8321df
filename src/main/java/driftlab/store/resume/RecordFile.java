package driftlab.store.resume;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Records one after another, each behind its length and checksum. Reading stops at the first that is not whole. */
final class RecordFile implements AutoCloseable {
    private static final int HEAD = 2 * Integer.BYTES;

    /** The JDK copies each transfer through a native buffer of the same size. */
    private static final int CHUNK = 1 << 20;

    private final FileChannel channel;
    private long end;

    RecordFile(Path path) throws IOException {
        channel = FileChannel.open(
                path,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS);
    }

    Optional<byte[]> next() throws IOException {
        long left = channel.size() - end - HEAD;
        if (left < 0) {
            return Optional.empty();
        }
        ByteBuffer head = ByteBuffer.wrap(read(end, HEAD));
        int length = head.getInt();
        if (length <= 0 || length > left) {
            return Optional.empty();
        }
        byte[] bytes = read(end + HEAD, length);
        if (checksum(bytes) != head.getInt()) {
            return Optional.empty();
        }
        end += HEAD + (long) length;
        return Optional.of(bytes);
    }

    /** Drops whatever follows the records that were read. */
    void cutHere() throws IOException {
        channel.truncate(end);
    }

    void clear() throws IOException {
        end = 0;
        cutHere();
    }

    void append(byte[] bytes) throws IOException {
        write(ByteBuffer.allocate(HEAD)
                .putInt(bytes.length)
                .putInt(checksum(bytes))
                .array());
        write(bytes);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void write(byte[] bytes) throws IOException {
        for (int done = 0; done < bytes.length; ) {
            done += channel.write(ByteBuffer.wrap(bytes, done, Math.min(CHUNK, bytes.length - done)), end + done);
        }
        end += bytes.length;
    }

    private byte[] read(long from, int length) throws IOException {
        byte[] bytes = new byte[length];
        for (int done = 0, count = 0; done < length && count >= 0; done += count) {
            count = channel.read(ByteBuffer.wrap(bytes, done, Math.min(CHUNK, length - done)), from + done);
        }
        return bytes;
    }

    private static int checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
