package driftlab.kernel;

import driftlab.expr.Routine;

/** Compiles the routines of one simulation, which share one {@link MemoryLayout}. */
public sealed interface KernelCompiler permits RoutineCompiler, RerollingCompiler, CurveCompiler {
    MemoryLayout layout();

    /** Compiles a routine that runs once per path or so, as scalar code. */
    Program once(Routine routine);

    /** Compiles a routine that runs at many steps, with its arithmetic exactly as written. */
    Program often(Routine routine);

    /** Compiles a part of a step, whose products may be fused into sums. */
    Program step(Routine routine);

    /** Computes what the routines so far need of the fixed values and the step's length. Run it when those change. */
    Program preparation();
}
