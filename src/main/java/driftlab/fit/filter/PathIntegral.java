package driftlab.fit.filter;

import driftlab.support.TabulatedExp;
import java.util.HashMap;
import java.util.Map;

/**
 * The transition density of one state far from its bounds. In Lamperti's coordinate it is a Gaussian density times an
 * expectation over Brownian bridges (Dacunha-Castelle and Florens-Zmirou 1986). That is summed on a lattice, in ever more
 * steps of Strang's splitting. It keeps its relative accuracy in the tails, and at any drift. One thread uses it.
 */
final class PathIntegral {
    /** The lattice's widest spacing, in standard deviations of a step. The trapezoid rule then errs by 2e-7. */
    private static final double SPACING = 0.8;

    /** How many standard deviations of the bridge are followed. */
    private static final double REACH = 6;

    private static final int MOST_STEPS = 512;
    private static final double MOST_WORK = 3e6;
    private static final int SPACINGS_PER_DOUBLING = 4;

    private final ScalarCoefficients equation;
    private final Map<Integer, LampertiLattice> lattices = new HashMap<>();
    private double mostWork;
    private boolean isTooDear;

    /** The logarithms of some weights, at whole steps from a place on the lattice. */
    private record Layer(double first, double[] logs) {
        /** The logarithm of their sum, each times the Gaussian kernel to a place. */
        double convolved(double place, double curvature) {
            double top = Double.NEGATIVE_INFINITY;
            double from = place - first;
            for (int i = 0; i < logs.length; i++) {
                double term = logs[i] - curvature * (from - i) * (from - i);
                top = term > top ? term : top;
            }
            if (logs.length == 1) {
                return top;
            }
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                double term = logs[i] - curvature * (from - i) * (from - i) - top;
                sum += term < -24 ? 0 : TabulatedExp.of(term);
            }
            return top + StrictMath.log(sum);
        }
    }

    /** The noise must not depend on the time. */
    PathIntegral(ScalarCoefficients equation) {
        this.equation = equation;
    }

    /** Unknown if bridges come near a bound or a zero of the noise, or if the drift is too stiff. */
    LogDensity of(double x, double y, double[] pieces, double tolerance) {
        double from = pieces[0];
        double until = pieces[pieces.length - 1];
        // No step may pass over a pulse in the time, and the work grows as the square of the steps.
        int fewest = pieces.length - 1;
        mostWork = MOST_WORK * Math.max(1, fewest * fewest / 256.0);
        double gap = until - from;
        double stiffness =
                gap * Math.max(Math.abs(equation.unitSlope(x, from)), Math.abs(equation.unitSlope(y, until)));
        Romberg table = new Romberg();
        isTooDear = !(stiffness < MOST_STEPS / 8.0) || fewest > MOST_STEPS / 2;
        int finest =
                (int) Math.floor(SPACINGS_PER_DOUBLING * StrictMath.log(SPACING * Math.sqrt(gap)) / StrictMath.log(2));
        for (int steps = Integer.highestOneBit(Math.max(2 * fewest - 1, 1 + (int) stiffness));
                steps <= (fewest > 1 ? 4 : 1) * MOST_STEPS && !isTooDear;
                steps *= 2) {
            LampertiLattice lattice = lattices.computeIfAbsent(
                    finest - SPACINGS_PER_DOUBLING / 2 * Integer.numberOfTrailingZeros(steps),
                    key -> new LampertiLattice(equation, StrictMath.pow(2, (double) key / SPACINGS_PER_DOUBLING), x));
            double value = inSteps(lattice, steps, x, y, from, gap / steps);
            if (Double.isNaN(value) && Double.isNaN(lattice.place(x))) {
                // The series has moved out of this lattice's reach.
                lattices.values().remove(lattice);
            }
            if (!Double.isFinite(value)) {
                return isTooDear ? table.best() : LogDensity.UNKNOWN;
            }
            table.add(value);
            if (table.best().error() < tolerance && (table.orders() > 2 || (stiffness < 0.1 && equation.isSteady))) {
                break;
            }
        }
        return table.best();
    }

    private double inSteps(LampertiLattice lattice, int steps, double x, double y, double from, double step) {
        double start = lattice.place(x);
        double end = lattice.place(y);
        double[] guide = noiseFreePath(lattice, start, steps, from, step);
        double miss = end - guide[steps];
        double h = lattice.spacing;
        double curvature = h * h / (2 * step);
        Layer layer = new Layer(start, new double[1]);
        double work = 0;
        for (int k = 1; k <= steps; k++) {
            double reach = REACH * Math.sqrt(step * k * (steps - k) / steps) / h + 1;
            double low = k == steps ? end : Math.floor(guide[k] + Math.min(0, miss) - reach);
            double count = k == steps ? 1 : Math.ceil(guide[k] + Math.max(0, miss) + reach) - low + 1;
            int lowest = (int) Math.floor(Math.min(low, layer.first));
            int highest = (int) Math.floor(Math.max(low + count, layer.first + layer.logs.length));
            work += count * layer.logs.length;
            isTooDear = work > mostWork;
            if (isTooDear || Double.isNaN(miss) || !lattice.cover(lowest - 1, highest)) {
                return Double.NaN;
            }
            double time = from + (k - 0.5) * step;
            double[] integrals = integrals(lattice, lowest, highest, time);
            for (int i = 0; i < layer.logs.length; i++) {
                layer.logs[i] +=
                        logFactor(lattice, layer.first + i, k == 1 ? x : Double.NaN, -1, integrals, lowest, time, step);
            }
            Layer next = new Layer(low, new double[(int) count]);
            for (int j = 0; j < count; j++) {
                next.logs[j] = layer.convolved(low + j, curvature)
                        + logFactor(lattice, low + j, k == steps ? y : Double.NaN, 1, integrals, lowest, time, step);
            }
            layer = next;
        }
        return layer.logs[0]
                + 0.5
                        * ((steps - 1) * StrictMath.log(curvature / Math.PI)
                                - StrictMath.log(2 * Math.PI * step * equation.variance(y, from)));
    }

    /** Girsanov's factor at the start (side -1) or the end of a step. {@code x} is NaN on a node. */
    private double logFactor(
            LampertiLattice lattice,
            double place,
            double x,
            int side,
            double[] integrals,
            int lowest,
            double time,
            double step) {
        int node = (int) Math.floor(place);
        double drift = Double.isNaN(x) ? lattice.drift(node) : equation.unitDrift(x, time);
        double slope = Double.isNaN(x) ? lattice.slope(node) : equation.unitSlope(x, time);
        return side
                        * (integrals[node - lowest]
                                + hermite(lattice, node, (place - node) * lattice.spacing, drift, slope))
                - step / 4 * (drift * drift + slope);
    }

    /** Of the drift, from the lowest node to each. */
    private double[] integrals(LampertiLattice lattice, int lowest, int highest, double time) {
        double[] integrals = new double[highest - lowest + 1];
        for (int node = lowest; node <= highest; node++) {
            if (!equation.isSteady) {
                lattice.readDrift(node, time);
            }
            integrals[node - lowest] = node == lowest
                    ? 0
                    : integrals[node - lowest - 1]
                            + hermite(lattice, node - 1, lattice.spacing, lattice.drift(node), lattice.slope(node));
        }
        return integrals;
    }

    /** The integral of the drift from a node to a place at some distance, by the corrected trapezoid rule. */
    private static double hermite(LampertiLattice lattice, int node, double length, double drift, double slope) {
        return length * (lattice.drift(node) + drift) / 2 + length * length * (lattice.slope(node) - slope) / 12;
    }

    /** In nodes, by the midpoint rule. It only says where the bridges lie. */
    private double[] noiseFreePath(LampertiLattice lattice, double start, int steps, double from, double step) {
        double[] path = new double[steps + 1];
        path[0] = start;
        for (int k = 0; k < steps; k++) {
            double time = from + (k + 0.5) * step;
            path[k + 1] = path[k] + step * speed(lattice, path[k] + step / 2 * speed(lattice, path[k], time), time);
        }
        return path;
    }

    private double speed(LampertiLattice lattice, double place, double time) {
        int node = (int) Math.rint(place);
        if (Double.isNaN(place) || !lattice.cover(node, node)) {
            return Double.NaN;
        }
        if (!equation.isSteady) {
            lattice.readDrift(node, time);
        }
        return lattice.drift(node) / lattice.spacing + lattice.slope(node) * (place - node);
    }
}
