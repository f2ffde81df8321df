package driftlab.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The jar's main class. A manifest cannot add an incubator module or a JVM flag, so this starts a second JVM that has
 * them. It is on every command's critical path, and so uses no library and no lambda.
 */
public final class Launcher {
    /** Gives the second JVM the process that it must not outlive. */
    static final String PID_PROPERTY = "driftlab.launcher";

    /** The flags that driftlab wants. The user's own come later, and so win. */
    public static final List<String> FLAGS = List.of(
            "--add-modules=jdk.incubator.vector",
            // A loop that is inlined into its caller begins to allocate its vectors.
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,driftlab.kernel.generated.*::run",
            "-XX:CompileCommand=CompileThresholdScaling,driftlab.kernel.generated.*::run,0.0005",
            // Ten times the usual. Most other code runs too briefly to repay the last tier, and would hold up those
            // loops in its queue.
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4MinInvocationThreshold=6000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000",
            // Until it is compiled a vector loop is a hundred times slower, so its thread had better wait.
            "-XX:CompileCommand=BackgroundCompilation,driftlab.kernel.generated.Vector*::run,false",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
            "-Djava.awt.headless=true");

    /** A process that a signal ended exits with this plus the number of the signal. */
    static final int SIGNALLED = 128;

    private static final int KILLED = SIGNALLED + 9;

    private Launcher() {}

    public static void main(String[] args) throws InterruptedException {
        // Under spark-submit or any other host, the class comes from the host's loader and the JVM is the host's.
        boolean hosted = !Objects.equals(Launcher.class.getClassLoader(), ClassLoader.getSystemClassLoader())
                || System.getProperty("SPARK_SUBMIT") != null;
        if (hosted || args.length == 0 || args[0].startsWith("-")) {
            Main.main(args);
            return;
        }
        List<String> options = options();
        if (JvmFlags.listens(options)) {
            Main.main(args);
            return;
        }
        try {
            System.exit(launch(options, args));
        } catch (IOException e) {
            System.err.println("warning: a second JVM could not be started, so this will be slower: " + e.getMessage());
            Main.main(args);
        }
    }

    private static int launch(List<String> options, String[] args) throws IOException, InterruptedException {
        ClassArchive archive = ClassArchive.find(
                options, args[0].equals("run") && !List.of(args).contains("--watch"));
        List<String> command = java();
        if (JvmFlags.isServerVm() && !choosesCollector(options)) {
            command.add("-XX:+UseG1GC");
        }
        command.addAll(archive.flags());
        command.add("-D" + PID_PROPERTY + "=" + ProcessHandle.current().pid());
        command.add("-D" + Screen.PROPERTY + "=" + Screen.showsMessages());
        command.addAll(options);
        command.add("driftlab.cli.Main");
        command.addAll(List.of(args));
        int code = ChildJvm.run(command);
        if (code == KILLED) {
            System.err.println(
                    "error: the run was killed, perhaps for lack of memory. The same command goes on from the finished work.");
        }

        archive.finish();
        return code;
    }

    /** This JDK's java command, with the flags and the class path. */
    static List<String> java() {
        List<String> command = new ArrayList<>();
        command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
        command.addAll(JvmFlags.forThisJdk());
        String classPath = System.getProperty("java.class.path");
        File jar = new File(classPath).getAbsoluteFile();
        command.addAll(List.of("-cp", jar.isFile() ? jar.getPath() : classPath));
        return command;
    }

    /**
     * The user's JVM options, from the command line and the environment. The manifest opens the JDK's own list of them,
     * as the management API is slower to start, and fails in a folder whose name the locale cannot spell.
     */
    private static List<String> options() {
        try {
            Object options = Class.forName("jdk.internal.misc.VM")
                    .getMethod("getRuntimeArguments")
                    .invoke(null);
            return options == null ? List.of() : List.of((String[]) options);
        } catch (ReflectiveOperationException closed) {
            return ManagementFactory.getRuntimeMXBean().getInputArguments();
        }
    }

    private static boolean choosesCollector(List<String> options) {
        for (String option : options) {
            if (option.startsWith("-XX:+Use") && option.endsWith("GC")) {
                return true;
            }
        }
        return false;
    }
}
