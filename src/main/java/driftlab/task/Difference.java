package driftlab.task;

import driftlab.store.compare.Comparison;
import driftlab.store.compare.PlanChanges;
import driftlab.store.folder.Hashes;
import driftlab.store.folder.Manifest;
import driftlab.store.folder.ResultFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares two result folders as they stand, and runs nothing. */
public final class Difference {
    private Difference() {}

    public static Verdict between(Path firstFolder, Path secondFolder, Observer observer) {
        Manifest first = ResultFolder.read(firstFolder, observer::warn);
        Manifest second = ResultFolder.read(secondFolder, observer::warn);
        List<String> lines = new ArrayList<>();
        List<String> changes = PlanChanges.between(first, second);
        lines.add(changes.isEmpty() ? "The plan is the same." : "The plan changed:");
        changes.forEach(change -> lines.add("  " + change));
        Map<String, String> firstTables = presentHashes(first, observer);
        Map<String, String> secondTables = presentHashes(second, observer);
        if (firstTables.equals(secondTables)) {
            lines.add("The tables are the same bytes.");
            return new Verdict(Verdict.Kind.IDENTICAL, lines);
        }
        Comparison comparison =
                Comparison.of(first, second, manifest -> manifest.folder().toString());
        lines.addAll(comparison.lines());
        Verdict.Kind agreement =
                comparison.leavesDoubt() ? Verdict.Kind.PARTLY_JUDGED : Verdict.Kind.WITHIN_SAMPLING_ERROR;
        return new Verdict(comparison.agrees() ? agreement : Verdict.Kind.DIFFERENT, lines);
    }

    /** The hashes of the tables as they are now. That of the manifest stands for a table that is missing. */
    private static Map<String, String> presentHashes(Manifest manifest, Observer observer) {
        Map<String, String> hashes = new HashMap<>();
        manifest.hashes(Manifest.Section.TABLES).forEach((name, recorded) -> {
            Path file = manifest.folder().resolve(name);
            boolean present = Files.isRegularFile(file);
            String hash = present ? Hashes.of(file) : recorded;
            if (!present || !hash.equals(recorded)) {
                observer.warn(file + (present ? " was edited after the run." : " is missing."));
            }
            hashes.put(name, hash);
        });
        return hashes;
    }
}
