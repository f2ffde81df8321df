package driftlab.task;

import driftlab.script.Study;
import driftlab.source.BadInput;
import driftlab.source.TextFile;
import driftlab.store.folder.Draft;
import driftlab.store.folder.Hashes;
import driftlab.store.folder.LastRun;
import driftlab.store.folder.Manifest;
import driftlab.support.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Keeps copies of a result's scripts and data files, and notices a later change in the originals. */
final class Originals {

    private Originals() {}

    /**
     * Copies the scripts, and each data file that is named by a relative path, among the sources. Returns where the
     * original of each copy lies, as seen from the result folder.
     */
    static Map<String, String> keep(Task task, Study study, Draft draft, Path folder) {
        Map<String, Path> origins = new LinkedHashMap<>();
        for (Study.SourceFile source : study.sources()) {
            draft.source(source.path(), source.text().getBytes(StandardCharsets.UTF_8));
            if (holds(source.origin(), source.text())) {
                origins.put(source.path(), source.origin());
            }
        }
        study.dataFiles().forEach((file, path) -> {
            if (task.files().contains(file.toString()) || study.curveFiles().contains(file)) {
                draft.source(path, file);
                origins.put(path, file);
            }
        });
        Path home = real(folder);
        Map<String, String> relative = new LinkedHashMap<>();
        origins.forEach((path, file) -> relative.put(
                Draft.SOURCES + path,
                (Objects.equals(home.getRoot(), file.getRoot()) ? home.relativize(file) : file).toString()));
        return relative;
    }

    /** What has happened to the files that are named by an absolute path, of which the folder has no copy. */
    static List<String> faults(Manifest stored) {
        List<String> faults = new ArrayList<>();
        for (String key : stored.list("plan")) {
            Optional<Path> file =
                    stored.find("plan", key, "file").flatMap(Originals::path).filter(Path::isAbsolute);
            if (file.isPresent() && !Files.isRegularFile(file.get())) {
                faults.add("The data file " + file.get() + " is missing.");
            } else if (file.isPresent() && !stored.find("plan", key, "sha256").equals(Optional.of(hash(file.get())))) {
                faults.add("The data file " + file.get() + " has changed since the run.");
            }
        }
        return faults;
    }

    /** What has happened to the originals of the copies. The result stands on the copies, but may be out of date. */
    static List<String> warnings(Manifest stored) {
        List<String> warnings = new ArrayList<>();
        Map<String, String> origins = LastRun.originals(stored.folder());
        stored.hashes(Manifest.Section.SOURCES).forEach((copy, hash) -> {
            Path file = Optional.ofNullable(origins.get(copy))
                    .flatMap(Originals::path)
                    .map(real(stored.folder())::resolve)
                    .map(Path::normalize)
                    .orElse(null);
            boolean isScript = copy.toLowerCase(Locale.ROOT).matches(".*\\.(groovy|ya?ml)");
            // A folder that was moved has lost sight of its scripts, which is no news.
            if (file != null && (Files.exists(file) || !isScript) && !isUnchanged(file, hash, isScript)) {
                warnings.add("the " + (isScript ? "file " : "data file ") + file
                        + (Files.exists(file) ? " has changed since the run" : " is no longer there")
                        + ". The verdict is about the folder's own copy, " + copy + ".");
            }
        });
        return warnings;
    }

    /** The copy of a script is in UTF-8, whatever its original is in. */
    private static boolean isUnchanged(Path file, String hash, boolean isScript) {
        return isScript
                ? text(file).map(Sha256::of).equals(Optional.of(hash))
                : Files.isRegularFile(file) && Hashes.of(file).equals(hash);
    }

    private static boolean holds(Path file, String text) {
        return text(file).equals(Optional.of(text));
    }

    private static Optional<String> text(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(TextFile.read(file).text()) : Optional.empty();
        } catch (BadInput unreadable) {
            return Optional.empty();
        }
    }

    private static Optional<Path> path(String text) {
        try {
            return Optional.of(Path.of(text));
        } catch (InvalidPathException foreign) {
            return Optional.empty();
        }
    }

    private static String hash(Path file) {
        try {
            return Sha256.of(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
