package driftlab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The jar's main class. */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] args) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "--add-modules=jdk.incubator.vector",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline,driftlab.kernel.generated.*::run",
                "-XX:CompileCommand=CompileThresholdScaling,driftlab.kernel.generated.*::run,0.05",
                "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
                "-Djava.awt.headless=true"));
        command.addAll(java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "driftlab.cli.Main"));
        command.addAll(List.of(args));
        System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
    }
}
