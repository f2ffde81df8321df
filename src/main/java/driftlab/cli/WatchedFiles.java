package driftlab.cli;

import driftlab.script.InputListener;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/**
 * The files that one run asked for, each as it was just before it was read. They are polled, which works alike on
 * network drives, in containers and through links, where the system's notices do not.
 */
final class WatchedFiles implements InputListener {
    private record Listing(Path folder, Supplier<List<String>> matches, Set<String> names) {}

    private final Map<Path, FileStamp> files = new ConcurrentHashMap<>();
    private final List<Listing> listings = new CopyOnWriteArrayList<>();

    @Override
    public void file(Path file) {
        files.computeIfAbsent(file.toAbsolutePath(), FileStamp::of);
    }

    @Override
    public void pattern(Path folder, Supplier<List<String>> matches) {
        listings.add(new Listing(folder, matches, Set.copyOf(matches.get())));
    }

    int size() {
        return files.size();
    }

    /** Each file that has changed or newly matches a pattern, as it is now. */
    Map<Path, FileStamp> changes() {
        Map<Path, FileStamp> changes = new TreeMap<>();
        files.forEach((file, then) -> {
            FileStamp now = FileStamp.of(file);
            if (!now.equals(then)) {
                changes.put(file, now);
            }
        });
        for (Listing listing : listings) {
            listing.matches.get().stream()
                    .filter(name -> !listing.names.contains(name))
                    .map(listing.folder::resolve)
                    .forEach(file -> changes.put(file, FileStamp.of(file)));
        }
        return changes;
    }
}
