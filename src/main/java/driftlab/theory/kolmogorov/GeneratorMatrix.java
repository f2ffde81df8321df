package driftlab.theory.kolmogorov;

import driftlab.expr.Symbol;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Stencil;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operator b f' + a f'' / 2 as a matrix on a grid, with what happens at its two ends. Probabilities on the nodes, as
 * a row vector, then obey Kolmogorov's forward equation p' = p G.
 */
final class GeneratorMatrix {
    /** How the operator is differenced. */
    enum Order {
        /** Upwind, so that probabilities stay positive on any grid; it spreads them too widely. */
        FIRST,
        /** Biased upwind in the drift, and of fourth order in the noise. */
        THIRD
    }

    private final ReachableRange span;
    private final double[] x;
    private final double[] y;
    private final double[] stretch;
    private final double[] bend;
    private final Formula drift;
    private final Formula variance;
    private final Stencil[] upwards;
    private final Stencil[] downwards;
    private final Stencil[] curvature;
    private @Nullable BandMatrix constant;

    GeneratorMatrix(ReachableRange span, SpatialGrid grid, Order order) {
        this.span = span;
        x = grid.x();
        y = grid.coordinates();
        stretch = Arrays.stream(y).map(grid::stretch).toArray();
        bend = Arrays.stream(y).map(grid::bend).toArray();
        Diffusion diffusion = span.diffusion();
        List<Symbol> leaves = List.of(diffusion.x(), Symbol.TIME);
        drift = new Formula(diffusion.drift(), leaves);
        variance = new Formula(diffusion.variance(), leaves);
        int n = x.length;
        upwards = new Stencil[n];
        downwards = new Stencil[n];
        curvature = new Stencil[n];
        int extra = order == Order.THIRD ? 1 : 0;
        for (int i = 0; i < n; i++) {
            upwards[i] = stencil(i, extra, 1 + extra, 1);
            downwards[i] = stencil(i, 1 + extra, extra, 1);
            int reach = i < 2 || i > n - 3 ? 1 : 1 + extra;
            curvature[i] = stencil(i, reach, reach, 2);
        }
    }

    private Stencil stencil(int i, int below, int above, int derivative) {
        int first = Math.max(0, i - below);
        return Stencil.of(y, first, Math.min(y.length - 1, i + above) - first + 1, y[i], derivative);
    }

    BandMatrix at(double time) {
        if (constant != null) {
            return constant;
        }
        // What depends on the time alone is worked out once, not at each node.
        Diffusion now = span.diffusion().frozenAt(time);
        Formula driftNow = now.formula(now.drift());
        Formula varianceNow = now.formula(now.variance());
        BandMatrix band = BandMatrix.zero(x.length);
        for (int i = 1; i < x.length - 1; i++) {
            double b = driftNow.applyAsDouble(x[i]);
            double a = varianceNow.applyAsDouble(x[i]);
            if (!Double.isFinite(a + b) || (a < 0 && -a > varianceNow.rounding())) {
                throw new NoAnswer(NoAnswer.NOT_FINITE);
            }
            // Itô's formula carries the equation over to the grid's coordinate.
            double spread = a * stretch[i] * stretch[i] / 2;
            double push = b * stretch[i] + spread * bend[i];
            band.add(i, push > 0 ? upwards[i] : downwards[i], push);
            band.add(i, curvature[i], spread);
        }
        endRow(band, -1, time);
        endRow(band, 1, time);
        constant = span.diffusion().changesWithTime() ? null : band;
        return band;
    }

    /** A row of zeros holds whatever arrives. */
    private void endRow(BandMatrix band, int side, double time) {
        int i = side < 0 ? 0 : x.length - 1;

        double width = Math.abs(x[i - side] - x[i]);
        switch (span.endCondition(side)) {
            case DRIFTS -> {
                double there = drift.at(x[i], time);
                // A drift such as sqrt(x) / sqrt(x) has only a limit on the bound.
                double b = Double.isNaN(there) ? drift.at(x[i] - side * 1e-4 * width, time) : there;
                band.add(i, side < 0 ? upwards[i] : downwards[i], side * b < 0 ? b * stretch[i] : 0);
            }
            case REFLECTS, RETURNS -> {
                double middle = x[i] - side * width / 2;
                double rate = (variance.at(middle, time) / width + Math.max(0, -side * drift.at(middle, time))) / width;
                band.add(i, new Stencil(Math.min(i, i - side), new double[] {side, -side}), rate);
            }
            default -> {}
        }
    }
}
