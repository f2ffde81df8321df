package driftlab.kernel;

import java.lang.module.ModuleFinder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Why the vector kernel would be slower than the scalar one here, or cannot run, and how to mend that. */
public enum KernelFallback {
    NO_FMA("Java finds no FMA instruction, so it is emulated. In a virtual machine, choose the host's processor type"
            + " (QEMU: -cpu host)."),
    OTHER_JVM("This Java is not HotSpot, whose compiler the vector kernel needs. Use an OpenJDK build with HotSpot."),
    NO_OPTIMISER(
            "This Java runs without its optimising compiler. Use a server VM, and take -XX:TieredStopAtLevel, -Xint"
                    + " and the like out of its options."),
    GRAAL("This Java compiles with Graal, and the vector kernel needs C2. Give it -XX:-UseJVMCICompiler."),
    MODULE_ABSENT("This Java lacks the module jdk.incubator.vector. Use a full JDK."),
    MODULE_NOT_ADDED("Java was started without its vector module. Give it --add-modules=jdk.incubator.vector."),
    OTHER_PROCESSOR("The vector kernel is known to be compiled only for x86-64 and AArch64. Use one of those, or try"
            + " -Ddriftlab.kernel=vector."),
    /** With SVE, op_sve_supported in its aarch64_sve.ad refuses comparisons, blends and reinterpretation. */
    SVE_ON_17("Java 17 cannot compile the vector kernel for SVE. Give it -XX:UseSVE=0, or use a later Java."),
    NO_VECTORS(
            "Java finds no vector instructions. Take -XX:MaxVectorSize out of its options, or use another processor.");

    private final String advice;

    KernelFallback(String advice) {
        this.advice = advice;
    }

    /** The cause and the remedy. */
    public String advice() {
        return advice;
    }

    public String warning() {
        return "using the scalar kernel, which gives the same results more slowly. " + advice;
    }

    /** Of several causes it gives the one that costs most. */
    static Optional<KernelFallback> on(JvmTraits jvm) {
        return Stream.of(values()).filter(cause -> cause.holdsOn(jvm)).findFirst();
    }

    private boolean holdsOn(JvmTraits jvm) {
        return switch (this) {
            case NO_FMA -> !jvm.hasFma();
            case OTHER_JVM -> !jvm.isHotSpot();
            case NO_OPTIMISER -> !jvm.optimises();
            case GRAAL -> jvm.is("UseJVMCICompiler", "true");
            case MODULE_ABSENT ->
                jvm.lanes() == 0
                        && ModuleFinder.ofSystem().find("jdk.incubator.vector").isEmpty();
            case MODULE_NOT_ADDED -> jvm.lanes() == 0;
            case OTHER_PROCESSOR -> !List.of("amd64", "x86_64", "aarch64").contains(jvm.arch());
            case SVE_ON_17 -> jvm.release() == 17 && jvm.flags().containsKey("UseSVE") && !jvm.is("UseSVE", "0");
            case NO_VECTORS -> jvm.lanes() < 2;
        };
    }
}
