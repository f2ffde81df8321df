package driftlab.store.folder;

import java.io.File;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Moves a complete result into its folder, file by file, the manifest last. If it is cut short, doing it again
 * finishes it. A file is replaced or removed only if it is still as the earlier manifest describes it.
 */
final class FolderReplacement {
    private final Path ready;
    private final Path folder;
    private final Consumer<String> warn;
    private final Map<String, String> earlier;
    private final boolean hadResult;

    private FolderReplacement(Path ready, Path folder, Consumer<String> warn) {
        this.ready = ready;
        this.folder = folder;
        this.warn = warn;
        earlier = Manifest.in(folder).map(Manifest::hashes).orElseGet(HashMap::new);
        hadResult = !earlier.isEmpty();
        // A script that was run from among the sources is no copy: it may hold the only text of an edit.
        LastRun.originals(folder).forEach((copy, origin) -> {
            if (copy.equals(origin.replace(File.separatorChar, '/'))) {
                earlier.remove(copy);
            }
        });
    }

    static void complete(Path ready, Path folder, Consumer<String> warn) throws IOException {
        if (Files.exists(ready.resolve(Manifest.FILE))) {
            new FolderReplacement(ready, folder, warn).moveAll();
        }
        FileTrees.delete(ready);
    }

    private void moveAll() throws IOException {
        Map<String, String> fresh = Manifest.read(ready).hashes();
        for (String path : earlier.keySet()) {
            if (!fresh.containsKey(path)) {
                remove(path);
            }
        }
        for (Map.Entry<String, String> file : fresh.entrySet()) {
            String path = file.getKey();
            move(path, hash -> hash.equals(earlier.get(path)) || hash.equals(file.getValue()));
        }
        move(LastRun.FILE, hash -> hadResult);
        move(Manifest.FILE, hash -> hadResult);
    }

    private void remove(String path) throws IOException {
        Path file = folder.resolve(path);
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                || !file.toRealPath().startsWith(folder.toRealPath())) {
            return;
        }
        if (!Hashes.of(file).equals(earlier.get(path))) {
            keep(file);
            return;
        }
        Files.delete(file);
        Path parent = file.getParent();
        while (parent != null && !parent.equals(folder) && FileTrees.deleteIfEmpty(parent)) {
            parent = parent.getParent();
        }
    }

    private void move(String path, Predicate<String> mayReplace) throws IOException {
        Path from = ready.resolve(path);
        if (!Files.exists(from)) {
            return;
        }
        Path to = folder.resolve(path);
        makeFolder(Objects.requireNonNull(to.getParent()));
        if (Files.exists(to, LinkOption.NOFOLLOW_LINKS)
                && !(Files.isRegularFile(to, LinkOption.NOFOLLOW_LINKS) && mayReplace.test(Hashes.of(to)))) {
            keep(to);
        }
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException anotherDisk) {
            Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private void makeFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            makeFolder(Objects.requireNonNull(path.getParent()));
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                keep(path);
            }
            Files.createDirectory(path);
        }
    }

    /** Renames summary.csv to summary.kept-1.csv, or to the next number that is free. */
    private void keep(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        Path kept = file;
        for (int n = 1; Files.exists(kept, LinkOption.NOFOLLOW_LINKS); n++) {
            kept = file.resolveSibling(name.substring(0, dot) + ".kept-" + n + name.substring(dot));
        }
        Files.move(file, kept);
        warn.accept(file + " was not as driftlab had written it, so it is kept as " + kept.getFileName() + ".");
    }
}
