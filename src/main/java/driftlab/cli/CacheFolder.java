package driftlab.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The user's folder for class archives. */
final class CacheFolder {
    /** Names the cache folder, or is "off". */
    private static final String VARIABLE = "DRIFTLAB_CACHE";

    private static final long ROOM_NEEDED = 200L << 20;

    private CacheFolder() {}

    /** Null if there is none, or the user wants none. */
    static @Nullable File find() {
        String chosen = System.getenv(VARIABLE);
        if (chosen != null) {
            return chosen.equals("off") || chosen.isEmpty() ? null : new File(chosen).getAbsoluteFile();
        }
        for (String name : List.of("XDG_CACHE_HOME", "LOCALAPPDATA", "HOME")) {
            File base = new File(System.getenv().getOrDefault(name, ""));
            if (base.isAbsolute() && base.isDirectory()) {
                return new File(base, name.equals("HOME") ? ".cache/driftlab" : "driftlab");
            }
        }
        return null;
    }

    /** Makes the folder if need be, and says whether an archive can be written there. */
    static boolean make(File folder) {
        if (folder.mkdirs()) {
            // Where there are no such permissions, the user's own folder is private already.
            folder.setWritable(false, false);
            folder.setWritable(true, true);
        }
        return folder.isDirectory() && folder.canWrite() && folder.getUsableSpace() > ROOM_NEEDED;
    }

    /** An archive is code, so it is trusted only in a folder that others cannot write to. */
    static boolean isPrivate(File folder) {
        try {
            PosixFileAttributeView view = Files.getFileAttributeView(folder.toPath(), PosixFileAttributeView.class);
            return view == null
                    || !PosixFilePermissions.toString(view.readAttributes().permissions())
                            .substring(3)
                            .contains("w");
        } catch (IOException | IllegalArgumentException unknown) {
            return false;
        }
    }
}
