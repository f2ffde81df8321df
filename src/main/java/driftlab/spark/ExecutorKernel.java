package driftlab.spark;

import driftlab.kernel.Backend;
import driftlab.kernel.KernelFallback;
import java.io.Serializable;

/**
 * The kernel on which an executor ran a job. A tiny job runs scalar code even so, which is no fallback.
 *
 * @param fallback why the executor lacks the vector kernel and how to mend it, or empty
 */
record ExecutorKernel(String description, String fallback) implements Serializable {
    static ExecutorKernel of(Backend used) {
        return new ExecutorKernel(used.description(), Backend.best() == Backend.VECTOR ? "" : whyScalar());
    }

    private static String whyScalar() {
        if ("scalar".equals(System.getProperty("driftlab.kernel"))) {
            return "It was started with -Ddriftlab.kernel=scalar: take that out of its Java options.";
        }
        KernelFallback cause = Backend.fallback().orElseThrow();
        return cause == KernelFallback.MODULE_NOT_ADDED
                ? "Its Java lacks the vector module: pass"
                        + " --conf spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector"
                        + " (with a local master, --driver-java-options)."
                : cause.advice();
    }
}
