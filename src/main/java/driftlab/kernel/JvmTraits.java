package driftlab.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a JVM says of itself, as far as that decides which kernel is fast on it.
 *
 * @param name its {@code java.vm.name}
 * @param info its {@code java.vm.info}
 * @param flags those of HotSpot's that matter here, as far as it has and tells them
 * @param lanes the doubles in a vector; 0 without the vector module
 */
record JvmTraits(String name, String info, String arch, int release, Map<String, String> flags, int lanes) {
    private static final List<String> FLAGS =
            List.of("TieredCompilation", "TieredStopAtLevel", "UseCompiler", "UseJVMCICompiler", "UseFMA", "UseSVE");

    static JvmTraits ofThisJvm(int lanes) {
        return new JvmTraits(
                System.getProperty("java.vm.name", ""),
                System.getProperty("java.vm.info", ""),
                System.getProperty("os.arch", ""),
                Runtime.version().feature(),
                readFlags(),
                lanes);
    }

    boolean isHotSpot() {
        return name.matches(".* (Server|Client|Minimal|Zero) VM");
    }

    /** Whether hot code reaches the top tier. */
    boolean optimises() {
        boolean stopsEarly =
                !is("TieredCompilation", "false") && Integer.parseInt(flags.getOrDefault("TieredStopAtLevel", "4")) < 4;
        return name.endsWith("Server VM")
                && !info.contains("interpreted mode")
                && !info.contains("emulated-client")
                && !is("UseCompiler", "false")
                && !stopsEarly;
    }

    boolean hasFma() {
        return !is("UseFMA", "false");
    }

    boolean is(String flag, String value) {
        return value.equals(flags.get(flag));
    }

    private static Map<String, String> readFlags() {
        Map<String, String> flags = new HashMap<>();
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            FLAGS.forEach(name -> flag(vm, name).ifPresent(value -> flags.put(name, value)));
        } catch (LinkageError | RuntimeException untold) {
            // Another make of JVM, or a runtime without jdk.management.
        }
        if (!flags.containsKey("UseFMA") && processorLacksFma()) {
            flags.put("UseFMA", "false");
        }
        return flags;
    }

    private static Optional<String> flag(HotSpotDiagnosticMXBean vm, String name) {
        try {
            return Optional.of(vm.getVMOption(name).getValue());
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    /** Linux lists the features of an x86 processor as its "flags". */
    private static boolean processorLacksFma() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("flags") && line.contains(" sse2"))
                    .limit(1)
                    .anyMatch(line -> !(line + " ").contains(" fma "));
        } catch (IOException | UncheckedIOException notLinux) {
            return false;
        }
    }
}
