package driftlab.store.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Keeps a second run out of a folder. The system frees the lock when the process ends, however it ends. */
final class FolderLock implements AutoCloseable {
    /** On POSIX, closing any channel to a file frees the process's lock on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** A run whose launcher was just killed takes a moment to end. */
    private static final int TRIES = 30;

    private static final long PAUSE_NANOS = 50_000_000;

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks {@code folder} by a file whose path is real. */
    static FolderLock take(Path file, Path folder, Consumer<String> warn) throws IOException {
        if (!HELD.add(file)) {
            throw busy(folder);
        }
        FolderLock lock;
        try {
            lock = new FolderLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD.remove(file);
            throw e;
        }
        try {
            for (int tries = 0; tries < TRIES; tries++) {
                if (lock.channel.tryLock() != null) {
                    // A run that wrote nothing deletes the file as it leaves, and a lock on a deleted file keeps nobody
                    // out.
                    if (Files.exists(file)) {
                        return lock;
                    }
                    break;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        } catch (IOException noLocksHere) {
            warn.accept("The file system of " + folder + " has no locks. Start no second run into it.");
            return lock;
        }
        lock.close();
        throw busy(folder);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(file);
        }
    }

    private static IOException busy(Path folder) {
        return new FileSystemException(
                folder.toString(),
                null,
                "another run is writing here. Wait for it, or choose another folder with --out");
    }
}
