package driftlab.store.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Work on whole folders that driftlab itself made. Links are never followed. */
public final class FileTrees {
    private FileTrees() {}

    /** The folder and all in it, each folder after its content. */
    static List<Path> deepestFirst(Path root) throws IOException {
        if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(root)) {
            return all.sorted(Comparator.reverseOrder()).toList();
        }
    }

    public static void delete(Path root) throws IOException {
        for (Path path : deepestFirst(root)) {
            Files.delete(path);
        }
    }

    /** Deletes as much as can be. On NFS, a file that is open somewhere lingers, and keeps its folder. */
    static void discard(Path root) {
        try {
            deepestFirst(root).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException left) {
            // The next run tries again.
        }
    }

    /** Waits until every file is on the disk, so that a power cut cannot leave empty files in place of a result. */
    static void flush(Path root) throws IOException {
        for (Path path : deepestFirst(root)) {
            if (Files.isRegularFile(path)) {
                try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
                    file.force(false);
                }
            }
        }
    }

    /** Deletes a folder if it is empty, and says whether it did. */
    static boolean deleteIfEmpty(Path folder) {
        return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && folder.toFile().delete();
    }
}
