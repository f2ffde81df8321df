package driftlab.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Those of driftlab's flags that this JDK can take. Like the launcher, it uses no lambda. */
final class JvmFlags {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private JvmFlags() {}

    static List<String> forThisJdk() {
        List<String> flags = new ArrayList<>();
        for (String flag : Launcher.FLAGS) {
            if (flag.equals("--add-modules=" + VECTOR_MODULE)
                    ? hasVectorModule()
                    : isServerVm() || flag.startsWith("-D")) {
                flags.add(flag);
            }
        }
        if (isServerVm() && Runtime.version().feature() == 17 && "aarch64".equals(System.getProperty("os.arch"))) {
            // Java 17 compiles all of the vector kernel for NEON, but not for SVE.
            flags.add("-XX:UseSVE=0");
        }
        return flags;
    }

    /** Whether this is HotSpot's server VM, for which the -XX flags and the class archive are meant. */
    static boolean isServerVm() {
        return System.getProperty("java.vm.name", "").endsWith("Server VM");
    }

    /** Whether an option has this JVM listen for a debugger or a monitor, on a port that a second could not take. */
    static boolean listens(List<String> options) {
        for (String option : options) {
            if (option.startsWith("-agentlib:jdwp")
                    || option.startsWith("-Xrunjdwp")
                    || option.startsWith("-Dcom.sun.management.jmxremote.port")) {
                return true;
            }
        }
        return false;
    }

    /** The JDK's own list of its modules is far quicker to read than the modules are. */
    private static boolean hasVectorModule() {
        File release = new File(System.getProperty("java.home"), "release");
        try (InputStream in = new FileInputStream(release)) {
            if (new String(in.readAllBytes(), StandardCharsets.UTF_8).contains(VECTOR_MODULE)) {
                return true;
            }
        } catch (IOException unlisted) {
            // The modules themselves still tell.
        }
        return ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent();
    }
}
