package driftlab.theory.kolmogorov;

import driftlab.theory.diffusion.CoordinateMap;
import driftlab.theory.numeric.NoAnswer;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** A smooth family of grids from one place to another, which crowd round some places in a coordinate map. */
record Mesh(CoordinateMap coordinates, double first, double last, List<Focus> foci) {
    record Focus(double u, double width) {}

    double[] nodes(int cells) {
        double from = coordinates.u(first);
        double to = coordinates.u(last);
        double start = rank(from);
        double step = (rank(to) - start) / cells;
        if (!(step > 0) || !Double.isFinite(step)) {
            throw new NoAnswer(Kolmogorov.INACCURATE);
        }
        BrentSolver solver = new BrentSolver(1e-15, 1e-300, 1e-6 * step);
        double[] x = new double[cells + 1];
        x[0] = first;
        x[cells] = last;
        double u = from;
        for (int i = 1; i < cells; i++) {
            double wanted = start + i * step;
            u = solver.solve(1000, v -> rank(v) - wanted, u, to, Math.min(u + step / crowding(u), u / 2 + to / 2));
            x[i] = coordinates.x(u);
        }
        for (int i = 0; i < cells; i++) {
            if (!(x[i] < x[i + 1])) {
                throw new NoAnswer(Kolmogorov.INACCURATE);
            }
        }
        return x;
    }

    /** Nodes lie at even steps of this. Its last term keeps neighbouring cells alike in x, where u is a logarithm. */
    private double rank(double u) {
        double rank = u / 4;
        for (Focus focus : foci) {
            rank += CoordinateMap.asinh((u - focus.u()) / focus.width());
        }
        return rank;
    }

    private double crowding(double u) {
        double crowding = 0.25;
        for (Focus focus : foci) {
            double gap = u - focus.u();
            crowding += 1 / Math.sqrt(gap * gap + focus.width() * focus.width());
        }
        return crowding;
    }
}
