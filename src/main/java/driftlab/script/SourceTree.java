package driftlab.script;

import driftlab.data.DataFile;
import driftlab.script.block.DataLocator;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that one study reads, and the folder that holds them all. */
final class SourceTree {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    /** A file's place on disk, and its text under the name that messages use. */
    record Located(Path path, TextFile file) {}

    private final Map<Path, Located> files = new LinkedHashMap<>();
    private final Set<Path> dataFiles = new LinkedHashSet<>();
    private final Set<Path> curveFiles = new LinkedHashSet<>();
    private final Located first;
    private final InputListener inputs;
    private Path root;

    SourceTree(Path path, TextFile file, InputListener inputs) {
        this.inputs = inputs;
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
        inputs.file(path);
        Path shown = Path.of(from.file().name()).resolveSibling(steps).normalize();
        boolean misleads =
                from.file().name().equals(Studies.UNNAMED) || !real(shown).equals(real(path));
        Located found =
                new Located(path, TextFile.read(path, (misleads && Files.exists(path) ? path : shown).toString(), at));
        files.put(path, found);
        return found;
    }

    DataLocator locator(Located from) {
        return new DataLocator() {
            @Override
            public Path locate(Value file) {
                Path path = locateData(from, file.text(), file.at());
                curveFiles.add(path);
                return path;
            }

            @Override
            public List<DataFile> locateAll(Value pattern) {
                List<String> names = matches(from, pattern.text(), pattern.at());
                // That is a mistake only in a block that is run, and a result folder holds no other block's data.
                return names.isEmpty()
                        ? List.of(DataFile.unmatched(pattern.text()))
                        : names.stream()
                                .map(name -> new DataFile(
                                        name,
                                        locateData(from, name, pattern.at()).toString()))
                                .toList();
            }
        };
    }

    private List<String> matches(Located from, String written, Position at) {
        String folder = written.substring(0, written.lastIndexOf('/') + 1);
        String name = written.substring(folder.length());
        Path place = from.path().resolveSibling(path(folder, at));
        if (!name.matches(".*[*?].*")) {
            return List.of(written);
        }
        String pattern = Pattern.quote(name).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        Supplier<List<String>> listing =
                () -> Stream.of(Objects.requireNonNullElse(place.toFile().list(), new String[0]))
                        .filter(each -> each.matches(pattern)
                                && !each.matches("(\\.|~\\$).*")
                                && Files.isRegularFile(place.resolve(each)))
                        .toList();
        inputs.pattern(place, listing);
        // Numbers in names are padded, so that day-2 comes before day-10.
        List<String> found = listing.get().stream()
                .sorted(Comparator.comparing((String each) -> NUMBER.matcher(each)
                                .replaceAll(digits -> "0"
                                                .repeat(Math.max(
                                                        0, 20 - digits.group().length()))
                                        + digits.group()))
                        .thenComparing(Comparator.naturalOrder()))
                .map(each -> folder + each)
                .toList();
        return found;
    }

    /** Where a data file lies, which is not yet read. One that is named by a relative path belongs to the study. */
    private Path locateData(Located from, String written, Position at) {
        Path steps = path(written, at);
        if (steps.isAbsolute()) {
            inputs.file(steps);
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
        inputs.file(path);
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

    Set<Path> curveFiles() {
        return Set.copyOf(curveFiles);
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
