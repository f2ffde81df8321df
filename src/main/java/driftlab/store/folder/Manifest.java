package driftlab.store.folder;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** A result folder's manifest.yaml, as read. Every path in it has been checked to stay inside the folder. */
public final class Manifest {
    public static final String FILE = "manifest.yaml";

    /** Raised when a reader of the earlier format would misread a folder. */
    public static final int FORMAT = 1;

    /** The key that lists the derived columns which have no sampling error. */
    public static final String EXACT_COLUMNS = "exactColumns";

    /** The sections that give a hash for each file. */
    public enum Section {
        SOURCES,
        TABLES,
        VIEWS;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Path folder;
    private final Map<?, ?> tree;

    private Manifest(Path folder, Map<?, ?> tree) {
        this.folder = folder;
        this.tree = tree;
    }

    public static Manifest read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            throw new BadInput(
                    Position.of(folder.toString()),
                    Files.exists(folder) ? "this is not a result folder: it has no " + FILE : "there is no such folder",
                    "Name the folder of one experiment, such as " + example(folder) + ".");
        }
        try {
            String text =
                    TextFile.decode(file.toString(), Files.readAllBytes(file)).text();
            Manifest manifest = new Manifest(folder, YamlTree.parse(text) instanceof Map<?, ?> map ? map : Map.of());
            manifest.check();
            return manifest;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (JacksonException e) {
            throw damaged(folder, "it is not valid YAML");
        }
    }

    /** Empty if the folder has none that driftlab can read. */
    public static Optional<Manifest> in(Path folder) {
        try {
            return Files.exists(folder.resolve(FILE)) ? Optional.of(read(folder)) : Optional.empty();
        } catch (BadInput notOurs) {
            return Optional.empty();
        }
    }

    public Path folder() {
        return folder;
    }

    /** The name of the experiment or the fit. */
    public String name() {
        return text("name");
    }

    public String numerics() {
        return text("numerics");
    }

    /** The script or scenario that was run. */
    public Path file() {
        return folder.resolve(inside(text("file")));
    }

    /** The text at a path of keys, if there is any. */
    public Optional<String> find(String... keys) {
        return node(keys) instanceof String text ? Optional.of(text) : Optional.empty();
    }

    /** The items of the list at a path of keys, or the keys of the map there. */
    public List<String> list(String... keys) {
        Object node = node(keys);
        Collection<?> items =
                node instanceof Map<?, ?> map ? map.keySet() : node instanceof List<?> list ? list : List.of();
        return items.stream().map(String::valueOf).toList();
    }

    /** The hash of each file of a section, by its path in the folder. */
    public Map<String, String> hashes(Section section) {
        Map<String, String> hashes = new LinkedHashMap<>();
        list(section.key()).forEach(path -> hashes.put(inside(path), text(section.key(), path)));
        return hashes;
    }

    /** The hash of every file that the run wrote. */
    Map<String, String> hashes() {
        Map<String, String> hashes = new LinkedHashMap<>();
        Arrays.stream(Section.values()).forEach(section -> hashes.putAll(hashes(section)));
        return hashes;
    }

    /** Each value under a key, by its dotted path. */
    public Map<String, String> flattened(String key) {
        Map<String, String> flat = new LinkedHashMap<>();
        flatten("", node(key), flat);
        return flat;
    }

    private static void flatten(String path, @Nullable Object node, Map<String, String> flat) {
        if (node instanceof Map<?, ?> map) {
            map.forEach((key, value) -> flatten(path.isEmpty() ? key.toString() : path + "." + key, value, flat));
        } else if (node != null) {
            flat.put(path, node.toString());
        }
    }

    private void check() {
        String format = text("format");
        if (!format.equals(Integer.toString(FORMAT))) {
            throw new BadInput(
                    Position.of(folder.resolve(FILE).toString()),
                    "this folder has format " + format + ", and this driftlab reads format " + FORMAT,
                    find("driftlab")
                            .map(version -> "Use driftlab " + version + " or later.")
                            .orElse(""));
        }
        Stream.of("name", "numerics").forEach(this::text);
        inside(text("file"));
        Arrays.stream(Section.values()).forEach(this::hashes);
        if (hashes(Section.TABLES).isEmpty()) {
            throw damaged(folder, "it lists no tables");
        }
    }

    private String text(String... keys) {
        return find(keys).orElseThrow(() -> damaged(folder, "it gives no " + String.join(": ", keys)));
    }

    private @Nullable Object node(String... keys) {
        Object node = tree;
        for (String key : keys) {
            node = node instanceof Map<?, ?> map ? map.get(key) : null;
        }
        return node;
    }

    private String inside(String path) {
        if (!Draft.staysInside(path)) {
            throw damaged(folder, "the path '" + path + "' leads out of the folder");
        }
        return path;
    }

    private static BadInput damaged(Path folder, String why) {
        return new BadInput(
                Position.of(folder.resolve(FILE).toString()),
                "this manifest is damaged: " + why,
                "Restore it from git, or run the experiment again.");
    }

    private static String example(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> Files.exists(child.resolve(FILE)))
                    .map(Path::toString)
                    .min(Comparator.naturalOrder())
                    .orElse("results/NAME");
        } catch (IOException notListable) {
            return "results/NAME";
        }
    }
}
