package driftlab.store.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.core.JacksonException;

/** The file that holds what differs between two runs that give the same result. A folder may lack it. */
public final class LastRun {
    public static final String FILE = "last-run.yaml";

    /** The key that says where the original of each copy among the sources lies, as seen from the folder. */
    public static final String ORIGINALS = "originals";

    private LastRun() {}

    public static Map<String, String> originals(Path folder) {
        Map<String, String> originals = new LinkedHashMap<>();
        try {
            if (YamlTree.parse(Files.readString(folder.resolve(FILE))) instanceof Map<?, ?> run
                    && run.get(ORIGINALS) instanceof Map<?, ?> listed) {
                listed.forEach((copy, origin) -> originals.put(copy.toString(), origin.toString()));
            }
            return originals;
        } catch (IOException | JacksonException optional) {
            return Map.of();
        }
    }
}
