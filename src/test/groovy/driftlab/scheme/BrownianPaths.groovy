package driftlab.scheme

import driftlab.kernel.MemoryLayout
import groovy.transform.CompileStatic

import java.util.function.DoubleBinaryOperator

/** A batch of finely resolved Brownian paths on [0, 1], from which coarse steps and exact solutions are both made. */
@CompileStatic
class BrownianPaths {
    static final int FINE = 1 << 14

    private final double[][] paths = new double[MemoryLayout.LANES][FINE + 1]

    BrownianPaths(long seed) {
        Random random = new Random(seed)
        for (double[] path : paths) {
            for (int i = 1; i <= FINE; i++) {
                path[i] = path[i - 1] + random.nextGaussian() / Math.sqrt(FINE)
            }
        }
    }

    double end(int lane) {
        paths[lane][FINE]
    }

    /** The integral of f(t, W) over time, by the trapezoidal rule. */
    double integral(int lane, DoubleBinaryOperator f) {
        double total = (f.applyAsDouble(0, 0) + f.applyAsDouble(1, end(lane))) / 2
        for (int i = 1; i < FINE; i++) {
            total += f.applyAsDouble((double) i / FINE, paths[lane][i])
        }
        total / FINE
    }

    /** The Itô integral of f(t, W) against other paths. */
    double integral(int lane, BrownianPaths other, DoubleBinaryOperator f) {
        double total = 0
        for (int i = 0; i < FINE; i++) {
            total += f.applyAsDouble((double) i / FINE, paths[lane][i]) *
                    (other.paths[lane][i + 1] - other.paths[lane][i])
        }
        total
    }

    /** The normals of step n out of so many: the increment's, and the one that fixes the path's mean over the step. */
    List<double[]> normals(int n, int steps) {
        int width = FINE.intdiv(steps)
        double[] whole = new double[MemoryLayout.LANES]
        double[] within = new double[MemoryLayout.LANES]
        for (int lane = 0; lane < MemoryLayout.LANES; lane++) {
            double[] path = paths[lane]
            double mean = 0
            for (int i = n * width; i < (n + 1) * width; i++) {
                mean += ((path[i] + path[i + 1]) / 2 - path[n * width]) / width
            }
            whole[lane] = (path[(n + 1) * width] - path[n * width]) * Math.sqrt(steps)
            within[lane] = Math.sqrt(3) * (2 * mean * Math.sqrt(steps) - whole[lane])
        }
        [whole, within]
    }
}
