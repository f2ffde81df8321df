package driftlab.cli;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/**
 * The JVM's class-data archive for this jar and JDK, kept in the user's cache folder. The first run lists the classes
 * that it loads, and a JVM of its own then archives them. A run could write the archive itself as it exits, and
 * sooner, but Java 17 sometimes crashes in doing so.
 */
final class ClassArchive {
    /** Names a file that the second JVM makes if its list of classes is worth keeping. */
    private static final String SUCCESS_PROPERTY = "driftlab.success";

    /** The user's own choice of archive, and flags that change the layout of objects. */
    private static final List<String> CLASHING = List.of(
            "-Xshare",
            "SharedArchive",
            "ArchiveClasses",
            "ClassList",
            "-XX:AOT",
            "Compressed",
            "CompactObject",
            "ObjectAlignment",
            "UseZGC",
            "-Xbootclasspath",
            "-javaagent");

    /** Above this the JVM uses wider pointers than the archive has. */
    private static final long LARGEST_HEAP = 31L << 30;

    private static final int FILES_KEPT = 16;
    private static final String PREFIX = "classes-";
    private static final ClassArchive NONE = new ClassArchive(new File(""), List.of(), false);

    private final File file;
    private final List<String> flags;
    private final boolean isLearning;

    private ClassArchive(File file, List<String> flags, boolean isLearning) {
        this.file = file;
        this.flags = flags;
        this.isLearning = isLearning;
    }

    /** {@code typical} says whether the command loads the classes that most commands need. */
    static ClassArchive find(List<String> options, boolean typical) {
        File jar = new File(System.getProperty("java.class.path")).getAbsoluteFile();
        File folder = CacheFolder.find();
        if (folder == null
                || !JvmFlags.isServerVm()
                || !jar.isFile()
                || clashes(options)
                || Runtime.getRuntime().maxMemory() > LARGEST_HEAP) {
            return NONE;
        }
        String place = Integer.toHexString(Objects.hash(jar.getPath(), System.getProperty("java.home")));
        String build = Integer.toHexString(
                Objects.hash(jar.length(), jar.lastModified(), System.getProperty("java.vm.version")));
        File file = new File(folder, PREFIX + place + "-" + build + ".jsa");
        if (file.length() > 0 && CacheFolder.isPrivate(folder) && !ArchiveChecksum.holds(file)) {
            System.err.println(
                    "warning: the class archive " + file + " is damaged, and is not used. A run makes it anew.");
            if (!file.delete()) {
                return NONE;
            }
        }
        if (file.exists()) {
            // An empty file records that this JVM cannot make an archive.
            return file.length() == 0 || !CacheFolder.isPrivate(folder)
                    ? NONE
                    : new ClassArchive(file, List.of("-XX:SharedArchiveFile=" + file, "-Xlog:cds*=off"), false);
        }
        if (!typical || !CacheFolder.make(folder) || !CacheFolder.isPrivate(folder)) {
            return NONE;
        }
        return new ClassArchive(
                file,
                List.of(
                        "-XX:DumpLoadedClassList=" + temporary(file, ".list"),
                        "-D" + SUCCESS_PROPERTY + "=" + temporary(file, ".ok")),
                true);
    }

    List<String> flags() {
        return flags;
    }

    /** Makes the archive, if this run listed its classes and went well. */
    void finish() throws InterruptedException {
        if (!isLearning || !temporary(file, ".ok").exists()) {
            return;
        }
        if (Screen.showsMessages()) {
            System.err.println("Preparing a quicker start for later runs. This is done once.");
        }
        try {
            dump();
            prune();
        } catch (IOException unwritable) {
            // Without an archive driftlab only starts more slowly.
        }
    }

    /** Called in the second JVM once a run has gone well, and so has loaded the classes that others need. */
    static void markSuccess() {
        String marker = System.getProperty(SUCCESS_PROPERTY);
        try {
            if (marker != null) {
                Files.createFile(Path.of(marker));
            }
        } catch (IOException unwritable) {
            // The launcher then keeps no archive.
        }
    }

    /** The archive gets its real name only once it is whole. */
    private void dump() throws IOException, InterruptedException {
        File draft = temporary(file, ".part");
        List<String> command = Launcher.java();
        command.addAll(List.of(
                "-Xshare:dump",
                "-XX:+UseG1GC",
                "-XX:SharedClassListFile=" + temporary(file, ".list"),
                "-XX:SharedArchiveFile=" + draft,
                "-XX:ErrorFile=" + temporary(file, ".log"),
                "-XX:-CreateCoredumpOnCrash"));
        int code = ChildJvm.runSilently(command);
        if (code == 0 && draft.setWritable(true)) {
            try (RandomAccessFile written = new RandomAccessFile(draft, "rw")) {
                written.getFD().sync();
            }
            ArchiveChecksum.write(draft, file);
            Files.move(draft.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
        } else if (code < Launcher.SIGNALLED) {
            Files.createFile(file.toPath());
        }
    }

    /** Removes what earlier builds and broken runs at this place left, and the oldest of any others. */
    private void prune() {
        String place = file.getName().substring(0, file.getName().lastIndexOf('-') + 1);
        File[] files = Objects.requireNonNullElse(file.getParentFile().listFiles(), new File[0]);
        for (File each : files) {
            int newer = 0;
            for (File other : files) {
                newer += other.lastModified() > each.lastModified() ? 1 : 0;
            }
            boolean superseded = each.getName().startsWith(place)
                    && !each.equals(file)
                    && !each.equals(ArchiveChecksum.beside(file));
            if (each.getName().matches(PREFIX + "\\w+-\\w+\\.jsa.*") && (superseded || newer >= FILES_KEPT)) {
                each.delete();
            }
        }
    }

    private static File temporary(File archive, String extension) {
        File temporary = new File(archive + "." + ProcessHandle.current().pid() + extension);
        temporary.deleteOnExit();
        return temporary;
    }

    private static boolean clashes(List<String> options) {
        for (String option : options) {
            for (String word : CLASHING) {
                if (option.contains(word)) {
                    return true;
                }
            }
        }
        return false;
    }
}
