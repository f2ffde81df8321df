package driftlab.task;

import driftlab.data.Observed;
import driftlab.script.Study;
import driftlab.store.folder.Draft;
import driftlab.store.folder.Hashes;
import driftlab.store.folder.Manifest;
import driftlab.store.folder.ResultFolder;
import driftlab.store.folder.YamlTree;
import driftlab.support.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Keeps copies of a result's data files, and notices a later change in them. */
final class DataFiles {
    private static final String ORIGINS = "dataFiles";

    private DataFiles() {}

    /**
     * Copies each file that is named by a relative path among the sources. Returns the entry of last-run.yaml that says
     * where the originals lie, as seen from the result folder.
     */
    static Map<String, Object> keep(Observed observed, Study study, Draft draft, Path folder) {
        Map<String, Object> origins = new LinkedHashMap<>();
        study.dataFiles().forEach((file, path) -> {
            if (observed.sets().stream().anyMatch(data -> data.line().path().equals(file.toString()))) {
                draft.source(path, file);
                Path home = real(folder);
                origins.put(
                        Draft.SOURCES + path,
                        Objects.equals(home.getRoot(), file.getRoot())
                                ? home.relativize(file).toString()
                                : file.toString());
            }
        });
        return origins.isEmpty() ? Map.of() : Map.of(ORIGINS, origins);
    }

    /** What has happened to the files that are named by an absolute path, of which the folder has no copy. */
    static List<String> faults(Manifest stored) {
        List<String> faults = new ArrayList<>();
        for (String key : stored.list("plan")) {
            Optional<Path> file =
                    stored.find("plan", key, "file").flatMap(DataFiles::path).filter(Path::isAbsolute);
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
        if (lastRun(stored.folder()) instanceof Map<?, ?> run && run.get(ORIGINS) instanceof Map<?, ?> origins) {
            stored.hashes(Manifest.Section.SOURCES).forEach((copy, hash) -> {
                Optional<Path> origin = Optional.ofNullable(origins.get(copy)).flatMap(text -> path(text.toString()));
                Path file = origin.map(real(stored.folder())::resolve)
                        .map(Path::normalize)
                        .orElse(null);
                if (file != null
                        && !(Files.isRegularFile(file) && Hashes.of(file).equals(hash))) {
                    warnings.add("the data file " + file
                            + (Files.exists(file) ? " has changed since the run" : " is no longer there")
                            + ". The verdict is about the folder's own copy, " + copy + ".");
                }
            });
        }
        return warnings;
    }

    private static @Nullable Object lastRun(Path folder) {
        try {
            return YamlTree.parse(Files.readString(folder.resolve(ResultFolder.LAST_RUN)));
        } catch (IOException | JacksonException optional) {
            return null;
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
