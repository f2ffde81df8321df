package driftlab.kernel;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The two kinds of generated code. They give the same bits. */
public enum Backend {
    VECTOR,
    SCALAR;

    private static final int MOST_KEPT = 4096;
    private static final AtomicInteger GENERATED = new AtomicInteger();
    private static final int VECTOR_LANES = vectorLanes();
    private static final JvmTraits JVM = JvmTraits.ofThisJvm(VECTOR_LANES);
    private static final Optional<KernelFallback> FALLBACK = KernelFallback.on(JVM);

    /** An edit that is undone within so many runs finds its loops still compiled. */
    private static final int RUNS_KEPT = 8;

    private static final AtomicInteger RUN = new AtomicInteger();

    /** Equal loops are one class, so that the JIT's work on one serves every variant and experiment. */
    private final Map<Code, Kept> loops = new ConcurrentHashMap<>();

    private record Code(List<Instruction> body, boolean tabled) {}

    private record Kept(Object loop, int lastRun) {}

    /** Vector code where it is fast, unless the property {@code driftlab.kernel} orders "scalar" or "vector". */
    public static Backend best() {
        return fallback().isEmpty() && !isOrdered("scalar") ? VECTOR : SCALAR;
    }

    /** Why this JVM gets the scalar kernel, if that was not asked for. */
    public static Optional<KernelFallback> fallback() {
        if (isOrdered("scalar")) {
            return FALLBACK.filter(KernelFallback.NO_FMA::equals);
        }
        return isOrdered("vector") && VECTOR_LANES > 1 ? Optional.empty() : FALLBACK;
    }

    /** For a process that runs again and again: ends one run, and lets go of the loops that the last few did not use. */
    public static void dropUnusedLoops() {
        int oldest = RUN.incrementAndGet() - RUNS_KEPT;
        for (Backend backend : values()) {
            backend.loops.values().removeIf(kept -> kept.lastRun < oldest);
        }
    }

    static boolean hasFma() {
        return JVM.hasFma();
    }

    private static boolean isOrdered(String kernel) {
        return kernel.equals(System.getProperty("driftlab.kernel"));
    }

    /** The backend for so many path-steps: short work ends before the JIT would have compiled vector code. */
    public static Backend forWork(double steps) {
        return steps < 2e6 && !isOrdered("vector") ? SCALAR : best();
    }

    public String description() {
        return this == VECTOR ? "vector (" + Long.SIZE * VECTOR_LANES + " bits)" : "scalar";
    }

    int lanesAtOnce() {
        return this == VECTOR ? VECTOR_LANES : 1;
    }

    Loop loop(List<Instruction> body) {
        return (Loop) compiled(new Code(body, false));
    }

    TableLoop tableLoop(List<Instruction> body) {
        return (TableLoop) compiled(new Code(body, true));
    }

    private Object compiled(Code code) {
        if (loops.size() > MOST_KEPT) {
            loops.clear();
        }
        return loops.compute(code, (key, kept) -> new Kept(kept == null ? generate(key) : kept.loop, RUN.get())).loop;
    }

    private Object generate(Code code) {
        String name = "driftlab.kernel.generated." + (this == VECTOR ? "VectorLoop" : "ScalarLoop")
                + GENERATED.incrementAndGet();
        LoopWriter writer = this == VECTOR
                ? new VectorLoopWriter(name, code.body, code.tabled)
                : new ScalarLoopWriter(name, code.body, code.tabled);
        try {
            return new Loader()
                    .define(name, writer.toBytes(lanesAtOnce()))
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a generated loop", e);
        }
    }

    private static int vectorLanes() {
        try {
            Object species = Class.forName("jdk.incubator.vector.DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return (Integer) Class.forName("jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species);
        } catch (ReflectiveOperationException moduleAbsent) {
            return 0;
        }
    }

    private static final class Loader extends ClassLoader {
        Loader() {
            super(Loop.class.getClassLoader());
        }

        Class<?> define(String name, byte[] bytes) {
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}
