package driftlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;

/**
 * What shows that a file was saved.
 *
 * @param key differs once an editor has renamed another file to this name
 * @param content a hash of a small file, since some file systems tell the time only to the second
 */
record FileStamp(long size, FileTime modified, String key, int content) {
    static final FileStamp MISSING = new FileStamp(0, FileTime.fromMillis(0), "", 0);

    private static final int SMALL = 1 << 16;

    static FileStamp of(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            int content =
                    found.isRegularFile() && found.size() <= SMALL ? Arrays.hashCode(Files.readAllBytes(file)) : 0;
            return new FileStamp(found.size(), found.lastModifiedTime(), String.valueOf(found.fileKey()), content);
        } catch (IOException unreadable) {
            return MISSING;
        }
    }
}
