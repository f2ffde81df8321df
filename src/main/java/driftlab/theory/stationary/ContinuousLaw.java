package driftlab.theory.stationary;

import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A stationary law that has a density. */
final class ContinuousLaw implements StationaryLaw.Shape {
    private final SpeedDensity density;
    private final Symbol x;
    private final Map<Expr, Double> means = new HashMap<>();
    private final Map<Expr, MonotoneBranches> branches = new HashMap<>();

    ContinuousLaw(SpeedDensity density, Symbol x) {
        this.density = density;
        this.x = x;
    }

    @Override
    public double mean(Expr e) {
        density.requireAccuracy();
        double[] bulk = density.bulk();
        if (Arrays.stream(density.switches(e, x)).anyMatch(u -> u > bulk[0] && u < bulk[bulk.length - 1])) {
            requireWidth();
        }
        return e instanceof Constant constant
                ? constant.value()
                : means.computeIfAbsent(e, key -> StationaryMean.of(density, x, e, "mean", 0));
    }

    @Override
    public double variance(Expr e) {
        double mean = mean(e);
        if (e instanceof Constant) {
            return 0 * mean;
        }
        requireWidth();
        double rounding = 10 * Formula.EPSILON * mean;
        return StationaryMean.of(density, x, square(subtract(e, number(mean))), "variance", rounding * rounding);
    }

    @Override
    public double quantile(Expr e, double probability) {
        return branches(e).quantile(probability);
    }

    @Override
    public double density(Expr e, double value) {
        requireWidth();
        return branches(e).density(value);
    }

    @Override
    public StationaryLaw.Nodes nodes(Expr e, Expr width, double low, double high) {
        return KernelRule.of(density, x, e, width, low, high);
    }

    private MonotoneBranches branches(Expr e) {
        return branches.computeIfAbsent(e, key -> {
            density.requireAccuracy();
            return new MonotoneBranches(density, x, e);
        });
    }

    private void requireWidth() {
        double mode = density.mode();
        if (StrictMath.exp(density.logAt(mode)) * density.coordinates.grain(mode) * Formula.EPSILON > 1e-7) {
            throw new NoAnswer("the noise is so small that doubles cannot resolve the width of the stationary law");
        }
    }
}
