package driftlab.store.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder, which goes when it is closed or the process is interrupted. */
public final class Scratch implements AutoCloseable {
    private final Path path;
    private final Thread cleaner = new Thread(this::delete);

    public Scratch() {
        try {
            path = Files.createTempDirectory("driftlab-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException ending) {
            // The hook is running already.
        }
    }

    private void delete() {
        FileTrees.discard(path);
    }
}
