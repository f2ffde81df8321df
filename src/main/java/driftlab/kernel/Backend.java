package driftlab.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The two kinds of generated code. They give the same bits. */
public enum Backend {
    VECTOR,
    SCALAR;

    private static final int MOST_KEPT = 4096;
    private static final AtomicInteger GENERATED = new AtomicInteger();
    private static final int VECTOR_LANES = vectorLanes();

    /** Equal loops are one class, so that the JIT's work on one serves every variant and experiment. */
    private final Map<Code, Object> loops = new ConcurrentHashMap<>();

    private record Code(List<Instruction> body, boolean tabled) {}

    /** Vector code where the JVM has the incubator module, unless the property {@code driftlab.kernel} is "scalar". */
    public static Backend best() {
        return VECTOR_LANES > 1 && !"scalar".equals(System.getProperty("driftlab.kernel")) ? VECTOR : SCALAR;
    }

    /** The backend for so many path-steps: short work ends before the JIT would have compiled vector code. */
    public static Backend forWork(double steps) {
        return steps < 2e6 && !"vector".equals(System.getProperty("driftlab.kernel")) ? SCALAR : best();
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
        return loops.computeIfAbsent(code, this::generate);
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
            return 1;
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
