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

/**
 * Keeps a second run out of a folder: by the system's lock, which is freed however the process ends, and by a
 * {@link Lease} for the runs that the lock does not reach.
 */
final class FolderLock implements AutoCloseable {
    private static final String LOCK = "lock";
    private static final String LEASE = "lease";

    /** On POSIX, closing any channel to a file frees the process's lock on it, so a held file is never opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    /** A run whose launcher was just killed takes a moment to end. */
    private static final int TRIES = 30;

    private static final long PAUSE_NANOS = 50_000_000;

    private final Path file;
    private final Path folder;
    private final FileChannel channel;
    private final Lease lease;

    private FolderLock(Path file, Path folder) throws IOException {
        this.file = file;
        this.folder = folder;
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            lock(channel, file, folder);
            lease = Lease.take(file.resolveSibling(LEASE)).orElseThrow(() -> busy(folder));
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** Locks {@code folder} by files in {@code work}. */
    static FolderLock take(Path work, Path folder) throws IOException {
        Path file = work.toRealPath().resolve(LOCK);
        if (!HELD.add(file)) {
            throw busy(folder);
        }
        try {
            return new FolderLock(file, folder);
        } catch (IOException | RuntimeException e) {
            HELD.remove(file);
            throw e;
        }
    }

    static boolean owns(Path file) {
        return file.endsWith(LOCK) || file.endsWith(LEASE);
    }

    /** A name that no other run uses. */
    String token() {
        return lease.token();
    }

    /** Refuses to go on if another run has taken the folder. */
    void confirm() throws IOException {
        if (!lease.isHeld()) {
            throw new FileSystemException(
                    folder.toString(),
                    null,
                    "another run took this folder over while this one stood still, so this result is not written."
                            + " Run it again, or choose another folder with --out");
        }
    }

    /** Deletes the lock's file while it is still held. On NFS it lingers under another name until it is closed. */
    void unlink() throws IOException {
        Files.delete(file);
    }

    /** It throws nothing, as it may follow an error that matters more. */
    @Override
    public void close() {
        lease.release();
        try {
            channel.close();
        } catch (IOException stale) {
            // The system frees the lock all the same.
        } finally {
            HELD.remove(file);
        }
    }

    private static void lock(FileChannel channel, Path file, Path folder) throws IOException {
        try {
            for (int tries = 0; tries < TRIES; tries++) {
                if (channel.tryLock() != null) {
                    // A run that wrote nothing deletes the file as it leaves, and a lock on that keeps nobody out.
                    if (Files.exists(file)) {
                        return;
                    }
                    break;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        } catch (IOException noLocksHere) {
            return;
        }
        throw busy(folder);
    }

    private static IOException busy(Path folder) {
        return new FileSystemException(
                folder.toString(),
                null,
                "another run is writing here. Wait for it, or choose another folder with --out");
    }
}
