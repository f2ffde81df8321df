package driftlab.theory.passage;

import driftlab.support.Sorted;
import driftlab.theory.diffusion.DensityTail;
import driftlab.theory.diffusion.Potential;
import driftlab.theory.diffusion.PotentialPanel;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Stencil;
import java.util.Arrays;
import java.util.List;

/**
 * Mean exit times from a stretch, by Green's function (Karlin and Taylor 1981, section 15.3). Seen only at the nodes of
 * a grid, a diffusion is a birth-and-death chain with the same mean exit times. Its rates are integrals of the scale
 * and speed densities, which are exact here where their logarithms are straight, however steep that is.
 */
final class PassageChain {
    private final Potential potential;
    private final List<PotentialPanel> panels;
    private final boolean stopsLow;
    private final boolean stopsHigh;
    private final boolean drawn;
    private double[] nodes = new double[0];
    private double[] times = new double[0];

    /** Paths stop at the ends so marked, and return from the others. */
    PassageChain(Potential potential, boolean stopsLow, boolean stopsHigh, boolean drawn) {
        this.potential = potential;
        this.stopsLow = stopsLow;
        this.stopsHigh = stopsHigh;
        this.drawn = drawn;
        DensityTail lower = potential.tail(-1);
        DensityTail upper = potential.tail(1);
        if ((stopsLow && lower.faithful() != lower.reach()) || (stopsHigh && upper.faithful() != upper.reach())) {
            throw new NoAnswer(Potential.IRREGULAR);
        }
        panels = potential.panels().stream()
                .filter(panel -> panel.from >= lower.faithful() && panel.to <= upper.faithful())
                .toList();
    }

    /** The time from x, with each panel cut into cells. The error falls with the square of their width. */
    double from(double x, int cells) {
        if (nodes.length != panels.size() * cells + 1) {
            solve(cells);
        }
        double u = potential.coordinates.u(x);
        double inside = Math.max(nodes[0], Math.min(nodes[nodes.length - 1], u));
        DensityTail beyond = potential.tail(u < inside ? -1 : 1);
        if (u != inside && beyond.faithful() != beyond.reach()) {
            throw new NoAnswer(Potential.IRREGULAR);
        }
        // The stencil keeps to one panel, as the drift or the noise may jump between two.
        int cell = Sorted.cell(nodes, inside);
        int panelStart = cell - cell % cells;
        int first = Math.max(panelStart, Math.min(panelStart + cells - 4, cell - 2));
        double time = Stencil.of(nodes, first, 5, inside, 0).apply(times);
        if (!Double.isFinite(time)) {
            throw new NoAnswer("the mean time is too long for a double to hold");
        }
        if (drawn && u != inside && Math.abs(time) > 2 * times[u < inside ? cells : times.length - 1 - cells]) {
            throw new NoAnswer("the mean time grows too fast towards a bound to be averaged over the initial values");
        }
        return time;
    }

    private void solve(int cells) {
        int n = panels.size() * cells;
        nodes = new double[n + 1];
        // Each node's share of the speed measure, and the conductances to its neighbours, with the scale density as
        // the unit at that node.
        double[] mass = new double[n + 1];
        double[] up = new double[n + 1];
        double[] down = new double[n + 1];
        int i = 0;
        for (PotentialPanel panel : panels) {
            double[] here = logs(panel, panel.from);
            for (int cell = 1; cell <= cells; cell++, i++) {
                nodes[i] = cell == 1 ? panel.from : nodes[i];
                nodes[i + 1] = cell == cells ? panel.to : panel.from + (panel.to - panel.from) * cell / cells;
                double[] next = logs(panel, nodes[i + 1]);
                double width = nodes[i + 1] - nodes[i];
                double scale = next[0] - here[0];
                double product = next[1] - here[1];
                mass[i] += StrictMath.exp(here[1]) * width * share(scale, product);
                mass[i + 1] += StrictMath.exp(next[1]) * width * share(-scale, -product);
                up[i] = conductance(scale) / width;
                down[i + 1] = conductance(-scale) / width;
                here = next;
            }
        }

        mass[0] += stopsLow ? 0 : tailMass(panels.get(0), -1);
        mass[n] += stopsHigh ? 0 : tailMass(panels.get(panels.size() - 1), 1);
        down[0] = stopsLow ? -potential.tail(-1).scaleSlope() : 0;
        up[n] = stopsHigh ? -potential.tail(1).scaleSlope() : 0;
        times = eliminate(mass, up, down);
    }

    /** Gaussian elimination with no subtraction, after Grassmann, Taksar and Heyman (1985). */
    private static double[] eliminate(double[] mass, double[] up, double[] down) {
        double[] times = new double[mass.length];
        double[] onward = new double[mass.length];
        double lost = 1;
        for (int i = 0; i < mass.length; i++) {
            double leaving = up[i] + down[i] * lost;
            times[i] = (2 * mass[i] + (i == 0 ? 0 : down[i] * times[i - 1])) / leaving;
            onward[i] = up[i] / leaving;
            lost = down[i] * lost / leaving;
        }
        for (int i = mass.length - 2; i >= 0; i--) {
            times[i] += onward[i] * times[i + 1];
        }
        return times;
    }

    /** The logarithms of the scale density, and of its product with the speed density. */
    private double[] logs(PotentialPanel panel, double u) {
        double logSlope = StrictMath.log(potential.coordinates.slope(u));
        return new double[] {logSlope - panel.potential(u), logSlope + panel.logWeight(u)};
    }

    private double tailMass(PotentialPanel outermost, int side) {
        DensityTail tail = potential.tail(side);
        return StrictMath.exp(logs(outermost, tail.faithful())[1]) / -tail.speedSlope();
    }

    private static double conductance(double rise) {
        return rise == 0 ? 1 : rise / StrictMath.expm1(rise);
    }

    /** The speed measure of a unit cell, weighted with the chance of leaving it by its near end. */
    private static double share(double scale, double product) {
        double top = Math.max(scale, 0);
        double[] z = {-top, scale - top, product - top};
        double scaleMass = difference(z[0], z[1]);
        Arrays.sort(z);
        double triangle = z[2] - z[0] < 1e-4
                ? StrictMath.exp((z[0] + z[1] + z[2]) / 3) / 2
                : (difference(z[1], z[2]) - difference(z[0], z[1])) / (z[2] - z[0]);
        return triangle / scaleMass;
    }

    /** The divided difference of exp. */
    private static double difference(double a, double b) {
        return StrictMath.exp(Math.max(a, b)) / conductance(-Math.abs(a - b));
    }
}
