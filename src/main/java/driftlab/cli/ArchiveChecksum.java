package driftlab.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** A checksum beside a class archive. The JVM maps an archive unchecked, and crashes if it is damaged. */
final class ArchiveChecksum {
    private ArchiveChecksum() {}

    static File beside(File archive) {
        return new File(archive + ".sum");
    }

    /** Records the checksum of the draft that is to become the archive. */
    static void write(File draft, File archive) throws IOException {
        Files.write(beside(archive).toPath(), of(draft));
    }

    static boolean holds(File archive) {
        try (InputStream recorded = new FileInputStream(beside(archive))) {
            return Arrays.equals(recorded.readNBytes(Long.BYTES), of(archive));
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static byte[] of(File file) throws IOException {
        CRC32C sum = new CRC32C();
        ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 19);
        try (FileInputStream in = new FileInputStream(file);
                FileChannel channel = in.getChannel()) {
            while (channel.read(bytes.clear()) > 0) {
                sum.update(bytes.flip());
            }
        }
        return ByteBuffer.allocate(Long.BYTES).putLong(sum.getValue()).array();
    }
}
