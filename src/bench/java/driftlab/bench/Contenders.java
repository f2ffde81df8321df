package driftlab.bench;

import driftlab.cli.Launcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** How driftlab and each peer is started. */
final class Contenders {
    static final Command PYTHON = Command.of(System.getenv().getOrDefault("PYTHON", "python3"));
    static final Command YARDSTICK = Command.of("target/bench/fold");

    static final String WORKLOADS = "src/bench/scripts/workloads.groovy";

    private Contenders() {}

    static Command driftlab(Command java) {
        return java.with(Launcher.FLAGS).with("-cp", System.getProperty("java.class.path"), WarmRun.class.getName());
    }

    static Command driftlab(String experiment, int threads) {
        return driftlab(Command.java()).with(experiment, Integer.toString(threads));
    }

    /** The packaged jar, writing into a new folder so that nothing is resumed. */
    static Command jar(String heap, String command, String script) {
        Command jar = Command.java().with("-Xmx" + heap, "-jar", "target/driftlab.jar", command, script);
        return command.equals("run") ? jar.with("--out", newFolder().toString()) : jar;
    }

    /** The path of a changed copy of a script. */
    static String copy(String script, UnaryOperator<String> change) {
        try {
            return Files.writeString(
                            newFolder().resolve("script.groovy"), change.apply(Files.readString(Path.of(script))))
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory(Path.of("target/bench"), "results");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Command yardstick(String way) {
        return YARDSTICK.with(way, "10240", "10000");
    }

    /** The vectorised one, built for 256 bits. */
    static Command narrowYardstick() {
        return Command.of("target/bench/fold-256").with("simd", "10240", "10000");
    }

    static boolean hasYardstick() {
        return YARDSTICK.with("simd", "1", "1").works();
    }

    static boolean hasModule(String name) {
        return PYTHON.with("-c", "import " + name).works();
    }

    /** The peers by name; one that is not installed is empty. Each takes a workload and a number of paths. */
    static Map<String, Optional<Command>> peers() {
        Map<String, Optional<Command>> peers = new LinkedHashMap<>();
        for (String module : new String[] {"numpy", "numba", "brian2"}) {
            peers.put(
                    module,
                    Optional.of(PYTHON.with("src/bench/peers/with_" + module + ".py"))
                            .filter(script -> hasModule(module)));
        }
        peers.put(
                "finmath-lib",
                Optional.ofNullable(System.getenv("FINMATH_CLASSPATH"))
                        .map(path -> Command.java().with("-cp", path, "driftlab.bench.finmath.FinmathPeer")));
        return peers;
    }
}
