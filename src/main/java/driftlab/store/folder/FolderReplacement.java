package driftlab.store.folder;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Moves a complete result into its folder. All the earlier files leave before any new one comes, so the two never mix,
 * and if one will not leave the others return. If it is cut short, doing it again finishes it. A file is replaced or
 * removed only if it is still as the earlier manifest describes it.
 */
final class FolderReplacement {
    /** Virus scanners and indexers let go of a file in a moment. The pauses double, to three seconds in all. */
    private static final int RETRIES = 6;

    private static final long FIRST_PAUSE_NANOS = 50_000_000;

    private final Path ready;
    private final Path folder;
    private final Path replaced;
    private final Map<String, String> earlier;
    private final boolean hadResult;

    private final FileMoves moves = new FileMoves();
    private final List<String> arriving = new ArrayList<>();
    private final List<Path> removed = new ArrayList<>();
    private final Map<Path, Path> kept = new LinkedHashMap<>();

    private FolderReplacement(Path ready, Path folder, Path replaced) {
        this.ready = ready;
        this.folder = folder;
        this.replaced = replaced;
        earlier = Manifest.in(folder)
                .or(() -> Manifest.in(replaced))
                .map(Manifest::hashes)
                .orElseGet(HashMap::new);
        hadResult = !earlier.isEmpty();
        // A script that was run from among the sources is no copy: it may hold the only text of an edit.
        LastRun.originals(folder).forEach((copy, origin) -> {
            if (copy.equals(origin.replace(File.separatorChar, '/'))) {
                earlier.remove(copy);
            }
        });
    }

    static void complete(Path ready, Path folder, Consumer<String> warn) throws IOException {
        Path replaced = ready.resolveSibling("replaced");
        Optional<Manifest> fresh = Manifest.in(ready);
        if (fresh.isPresent()) {
            replace(fresh.get(), folder, replaced)
                    .forEach((file, kept) -> warn.accept(file + " was not as driftlab had written it, so it is kept as "
                            + kept.getFileName() + "."));
        } else if (Files.exists(ready.resolve(Manifest.FILE))) {
            warn.accept("A result that waited to be moved into " + folder + " cannot be read, and is dropped.");
        }
        FileTrees.discard(replaced);
        FileTrees.delete(ready);
    }

    /** Returns the new name of each file that was in the way. */
    private static Map<Path, Path> replace(Manifest fresh, Path folder, Path replaced) throws IOException {
        for (int tries = 0; ; tries++) {
            try {
                return new FolderReplacement(fresh.folder(), folder, replaced).moveAll(fresh.hashes());
            } catch (FileSystemException refused) {
                if (tries == RETRIES) {
                    throw explained(refused, fresh.folder());
                }
                LockSupport.parkNanos(FIRST_PAUSE_NANOS << tries);
            }
        }
    }

    private static IOException explained(FileSystemException refused, Path ready) {
        if (refused.getFile() == null || Path.of(refused.getFile()).startsWith(ready)) {
            return refused;
        }
        String reason = Objects.requireNonNullElse(refused.getReason(), "permission denied");
        return new FileSystemException(
                refused.getFile(),
                null,
                "this file cannot be replaced (" + reason.strip() + ").\n"
                        + "    Close it in any program that has it open, and run again. The new result waits in "
                        + ready);
    }

    private Map<Path, Path> moveAll(Map<String, String> fresh) throws IOException {
        try {
            plan(fresh);
        } catch (UncheckedIOException unreadable) {
            throw unreadable.getCause();
        }
        moves.makeAll();
        for (Path file : removed) {
            Path parent = file.getParent();
            while (parent != null && !parent.equals(folder) && FileTrees.deleteIfEmpty(parent)) {
                parent = parent.getParent();
            }
        }
        return kept;
    }

    /** The manifest comes last, as the sign that the result is whole. */
    private void plan(Map<String, String> fresh) throws IOException {
        for (String path : earlier.keySet()) {
            if (!fresh.containsKey(path)) {
                remove(path);
            }
        }
        for (Map.Entry<String, String> file : fresh.entrySet()) {
            String path = file.getKey();
            makeRoom(path, hash -> hash.equals(earlier.get(path)) || hash.equals(file.getValue()));
        }
        makeRoom(LastRun.FILE, hash -> hadResult);
        makeRoom(Manifest.FILE, hash -> hadResult);
        arriving.forEach(path -> moves.add(ready.resolve(path), folder.resolve(path)));
    }

    private void remove(String path) throws IOException {
        Path file = folder.resolve(path);
        if (!isPlain(file) || !file.toRealPath().startsWith(folder.toRealPath())) {
            return;
        }
        if (Hashes.of(file).equals(earlier.get(path))) {
            moves.add(file, replaced.resolve(path));
            removed.add(file);
        } else {
            keep(file);
        }
    }

    /** A file that would not change is left alone, so it may stay open and wakes nothing that watches it. */
    private void makeRoom(String path, Predicate<String> mayReplace) throws IOException {
        Path from = ready.resolve(path);
        Path to = folder.resolve(path);
        if (!Files.exists(from) || (isPlain(to) && Files.mismatch(from, to) < 0)) {
            return;
        }
        arriving.add(path);
        if (isPlain(to) && mayReplace.test(Hashes.of(to))) {
            moves.add(to, replaced.resolve(path));
            return;
        }
        Path obstacle = to;
        while (!Files.isDirectory(Objects.requireNonNull(obstacle.getParent()))) {
            obstacle = obstacle.getParent();
        }
        if (Files.exists(obstacle, LinkOption.NOFOLLOW_LINKS) && !removed.contains(obstacle)) {
            keep(obstacle);
        }
    }

    /** Renames summary.csv to summary.kept-1.csv, or to the next number that is free. */
    private void keep(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        Path free = file;
        for (int n = 1; Files.exists(free, LinkOption.NOFOLLOW_LINKS); n++) {
            free = file.resolveSibling(name.substring(0, dot) + ".kept-" + n + name.substring(dot));
        }
        if (kept.putIfAbsent(file, free) == null) {
            moves.add(file, free);
        }
    }

    private static boolean isPlain(Path file) {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
    }
}
