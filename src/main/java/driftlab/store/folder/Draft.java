package driftlab.store.folder;

import driftlab.store.table.CsvWriter;
import driftlab.store.table.TableSink;
import driftlab.store.table.TableWriter;
import driftlab.store.table.Tables;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A result that is being written, out of sight until it is whole. */
public final class Draft implements TableSink {
    /** The folder that holds the files a run read. */
    public static final String SOURCES = "sources/";

    private final Path root;
    private final Map<String, Manifest.Section> files = Collections.synchronizedMap(new TreeMap<>());

    public Draft(Path root) {
        this.root = root;
    }

    public Path root() {
        return root;
    }

    @Override
    public TableWriter table(String file, List<String> header) {
        files.remove(file, Manifest.Section.TABLES);
        return new CsvWriter(create(file, Manifest.Section.TABLES), header);
    }

    /** Takes a table from an earlier result. */
    public void copyTable(String file, Path earlier) throws IOException {
        files.remove(file, Manifest.Section.TABLES);
        try (OutputStream out = create(file, Manifest.Section.TABLES)) {
            Files.copy(earlier, out);
        }
    }

    /** The file names of the tables so far, the summary first. */
    public List<String> tables() {
        return files.keySet().stream()
                .filter(path -> files.get(path) == Manifest.Section.TABLES)
                .sorted(Comparator.comparing(path -> !path.equals(Tables.SUMMARY)))
                .toList();
    }

    /** Keeps a file that the run read, under {@link #SOURCES}. */
    public void source(String path, byte[] content) {
        write(SOURCES + path, Manifest.Section.SOURCES, content);
    }

    /** The same for a file of any size. */
    public void source(String path, Path file) {
        try (OutputStream out = create(SOURCES + path, Manifest.Section.SOURCES)) {
            Files.copy(file, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds a file that only shows the results, such as a figure or the page. */
    public void view(String path, byte[] content) {
        write(path, Manifest.Section.VIEWS, content);
    }

    /** Writes the manifest: the given entries, and then the hash of each file. */
    public void seal(Map<String, ?> entries) {
        Map<String, Object> tree = new LinkedHashMap<>();
        tree.put("format", Manifest.FORMAT);
        tree.putAll(entries);
        for (Manifest.Section section : Manifest.Section.values()) {
            Map<String, String> hashes = new LinkedHashMap<>();
            files.forEach((path, its) -> {
                if (its == section) {
                    hashes.put(path, Hashes.of(root.resolve(path)));
                }
            });
            tree.put(section.key(), hashes);
        }
        try {
            Files.writeString(root.resolve(Manifest.FILE), YamlTree.text(tree));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a path with / between its parts names something inside the folder that it starts from. */
    static boolean staysInside(String path) {
        for (String part : path.split(java.io.File.separatorChar == '/' ? "/" : "[/\\\\:]", -1)) {
            if (part.isEmpty() || part.equals(".") || part.equals("..")) {
                return false;
            }
        }
        return !path.contains(":/");
    }

    private void write(String path, Manifest.Section section, byte[] content) {
        try (OutputStream out = create(path, section)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private OutputStream create(String path, Manifest.Section section) {
        if (!staysInside(path) || files.put(path, section) != null) {
            throw new IllegalArgumentException("a result cannot hold the file " + path);
        }
        try {
            Path file = root.resolve(path);
            Files.createDirectories(file.getParent());
            return Files.newOutputStream(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
