package driftlab.store.folder;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A result folder that this run alone may write to, until it is closed. */
public final class ResultFolder implements AutoCloseable {

    private static final String WORK = ".driftlab";
    private static final String DRAFT = "draft";
    private static final String READY = "ready";

    private static final String IGNORE = ".gitignore";
    private static final ReentrantLock MOVING = new ReentrantLock();

    private final Path path;
    private final Path work;
    private final List<Path> made;
    private final FolderLock lock;
    private final Consumer<String> warn;

    private ResultFolder(Path path, Consumer<String> warn) throws IOException {
        this.path = path;
        this.warn = warn;
        work = path.resolve(WORK);
        made = Stream.iterate(work, each -> each != null && !Files.exists(each), Path::getParent)
                .toList();
        if (!made.isEmpty()) {
            Files.createDirectories(work);
        }
        lock = FolderLock.take(work, path);
    }

    /** Refuses a place where no folder can be, and touches nothing. */
    public static void checkPlace(Path path) {
        for (Path each = path; each != null && !Files.isDirectory(each); each = each.getParent()) {
            if (Files.exists(each, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInput(
                        Position.of(each.toString()),
                        "the results need a folder here, but this is a file",
                        "Move it, or choose another folder with --out.");
            }
        }
    }

    /** Makes and locks the folder, and finishes or clears what a broken run left. */
    public static ResultFolder claim(Path path, Consumer<String> warn) {
        try {
            ResultFolder folder = new ResultFolder(path, warn);
            try {
                folder.recover();
            } catch (IOException | RuntimeException e) {
                folder.lock.close();
                throw e;
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a folder's manifest, having first finished the move of a run that was killed in the midst of it. */
    public static Manifest read(Path path, Consumer<String> warn) {
        if (Files.exists(path.resolve(WORK).resolve(READY))) {
            claim(path, warn).close();
        }
        return Manifest.read(path);
    }

    /** For a process that is about to end: waits for any move under way, and lets no other begin. */
    public static void stopMoving() {
        MOVING.lock();
        Lease.releaseAll();
    }

    public Path path() {
        return path;
    }

    /** A hidden folder that git ignores, for what saves work but can be made again. */
    public Path work() {
        return work;
    }

    /** It has a place of its own, so that a run which has lost the folder cannot write into another's. */
    public Draft draft() {
        return new Draft(work.resolve(DRAFT).resolve(lock.token()));
    }

    /** Puts a sealed draft in place of the earlier result. */
    public void publish(Draft draft, Map<String, ?> lastRun) {
        try {
            lock.confirm();
            Files.writeString(draft.root().resolve(LastRun.FILE), YamlTree.text(lastRun));
            writeIfAbsent(path.resolve(IGNORE), "/" + LastRun.FILE + "\n");
            writeIfAbsent(path.resolve(".gitattributes"), "# Keeps git from changing line ends.\n* -text\n");
            FileTrees.flush(draft.root());
            lock.confirm();
            Files.move(draft.root(), work.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
            handOver();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Drops an unfinished draft. If the run left nothing else, the folders that were made for it go too. It
     * throws nothing, which would hide the error that ended the run.
     */
    @Override
    public void close() {
        FileTrees.discard(draft().root());
        try (lock) {
            lock.confirm();
            FileTrees.deleteIfEmpty(work.resolve(DRAFT));
            if (made.isEmpty() || Files.exists(path.resolve(Manifest.FILE)) || !holdsNoWork()) {
                return;
            }
            Files.deleteIfExists(work.resolve(IGNORE));
            lock.unlink();
        } catch (IOException | UncheckedIOException left) {
            return;
        }
        // On NFS they are empty only once the lock's file is closed.
        made.forEach(FileTrees::deleteIfEmpty);
    }

    private void recover() throws IOException {
        FileTrees.discard(work.resolve(DRAFT));
        writeIfAbsent(work.resolve(IGNORE), "*\n");
        handOver();
    }

    private void handOver() throws IOException {
        MOVING.lock();
        try {
            FolderReplacement.complete(work.resolve(READY), path, warn);
        } finally {
            MOVING.unlock();
        }
    }

    private boolean holdsNoWork() throws IOException {
        try (Stream<Path> files = Files.list(work)) {
            return files.allMatch(file -> FolderLock.owns(file) || file.endsWith(IGNORE));
        }
    }

    /** A full disk may have left the file empty. */
    private static void writeIfAbsent(Path file, String text) throws IOException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                || (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.size(file) == 0)) {
            Files.writeString(file, text);
        }
    }
}
