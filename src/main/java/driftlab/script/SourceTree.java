package driftlab.script;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The files that one study reads, and the folder that holds them all. */
final class SourceTree {
    /** A file's place on disk, and its text under the name that messages use. */
    record Located(Path path, TextFile file) {}

    private final Map<Path, Located> files = new LinkedHashMap<>();
    private final Set<Path> dataFiles = new LinkedHashSet<>();
    private final Located first;
    private Path root;

    SourceTree(Path path, TextFile file) {
        Path absolute = path.toAbsolutePath();
        root = real(Objects.requireNonNullElse(absolute.getParent(), absolute));
        first = new Located(root.resolve(String.valueOf(absolute.getFileName())), file);
        files.put(first.path(), first);
    }

    Located first() {
        return first;
    }

    /** Reads the script that one file names by a path relative to itself. */
    Located follow(Located from, String relative, Position at) {
        Path steps = relativePath(relative, at);
        Path path = from.path().resolveSibling(steps).normalize();
        takeIn(from, steps, at);
        Located known = files.get(path);
        if (known != null) {
            return known;
        }
        Path shown = Path.of(from.file().name()).resolveSibling(steps).normalize();
        boolean misleads =
                from.file().name().equals(Studies.UNNAMED) || !real(shown).equals(real(path));
        Located found =
                new Located(path, TextFile.read(path, (misleads && Files.exists(path) ? path : shown).toString(), at));
        files.put(path, found);
        return found;
    }

    /** Where a data file lies, which is not yet read. One that is named by a relative path belongs to the study. */
    Path locateData(Located from, String written, Position at) {
        Path steps = path(written, at);
        if (steps.isAbsolute()) {
            return steps;
        }
        if (written.contains("\\") || written.startsWith("~") || written.contains(":")) {
            throw new BadInput(
                    at,
                    "this is not a path that can be followed here",
                    "Name a file on this machine, best relative to the script, with / between folders: 'data/file.csv'");
        }
        takeIn(from, steps, at);
        Path path = from.path().resolveSibling(steps).normalize();
        dataFiles.add(path);
        return path;
    }

    private void takeIn(Located from, Path steps, Position at) {
        // The root takes in every folder on the way, so that '../study/x.groovy' is found in a copy too.
        Path folder = Objects.requireNonNull(from.path().getParent());
        for (int i = 0; i < steps.getNameCount() && steps.getName(i).toString().equals(".."); i++) {
            folder = folder.getParent();
            if (folder == null) {
                throw new BadInput(at, "this path climbs above the top folder", "Use fewer '../'.");
            }
        }
        while (!folder.startsWith(root)) {
            root = Objects.requireNonNull(root.getParent());
        }
    }

    Map<Path, String> dataFiles() {
        Map<Path, String> paths = new LinkedHashMap<>();
        dataFiles.forEach(path -> paths.put(path, underRoot(path)));
        return paths;
    }

    private String underRoot(Path path) {
        return root.relativize(path).toString().replace(root.getFileSystem().getSeparator(), "/");
    }

    List<Study.SourceFile> sources() {
        return files.values().stream()
                .map(each -> new Study.SourceFile(underRoot(each.path()), each.file(), each.path()))
                .toList();
    }

    private static Path relativePath(String text, Position at) {
        if (text.contains("\\") || text.startsWith("/") || text.startsWith("~") || text.contains(":")) {
            throw new BadInput(
                    at,
                    "this path would not work on another machine",
                    "Give it relative to this file, with / between folders: 'models/file.groovy'");
        }
        if (!text.endsWith(".groovy")) {
            throw new BadInput(at, "the name of a script must end in .groovy", "");
        }
        return path(text, at);
    }

    private static Path path(String text, Position at) {
        try {
            return Path.of(text).normalize();
        } catch (InvalidPathException e) {
            throw new BadInput(
                    at,
                    "this system cannot name the file '" + text + "': " + e.getReason(),
                    "If it has accents, run in a UTF-8 locale, such as LC_ALL=C.UTF-8.");
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }
}
