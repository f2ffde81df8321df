package driftlab.store.folder;

import driftlab.support.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;

/** SHA-256 of files. In text, CRLF counts as LF, as git may change one to the other. */
public final class Hashes {
    private static final List<String> TEXT = List.of(".csv", ".svg", ".html", ".groovy", ".yaml", ".yml");

    private Hashes() {}

    public static String of(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        boolean isText = TEXT.stream().anyMatch(name::endsWith);
        MessageDigest digest = Sha256.begin();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = new byte[1 << 16];
            boolean heldReturn = false;
            for (int count; (count = in.read(bytes)) > 0; ) {
                if (heldReturn && bytes[0] != '\n') {
                    digest.update((byte) '\r');
                }
                heldReturn = isText && bytes[count - 1] == '\r';
                digest.update(bytes, 0, isText ? dropReturns(bytes, count) : count);
            }
            if (heldReturn) {
                digest.update((byte) '\r');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Sha256.finish(digest);
    }

    /** Closes up each CR that stands before an LF or at the end, and returns the new length. */
    private static int dropReturns(byte[] bytes, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (bytes[i] != '\r' || (i + 1 < count && bytes[i + 1] != '\n')) {
                bytes[kept++] = bytes[i];
            }
        }
        return kept;
    }
}
