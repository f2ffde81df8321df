package driftlab.theory.stationary;

import static driftlab.expr.Exprs.add;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.theory.numeric.Quadrature;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Builds the nodes on which a narrow kernel in some quantity can be integrated against a stationary density. */
final class KernelRule {
    private static final double FLOOR = -100;
    private static final int DEPTH = 14;

    private final SpeedDensity density;
    private final DoubleUnaryOperator e;
    private final DoubleUnaryOperator width;
    private final double low;
    private final double high;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder widths = DoubleStream.builder();
    private final DoubleStream.Builder logWeights = DoubleStream.builder();

    private KernelRule(
            SpeedDensity density, DoubleUnaryOperator e, DoubleUnaryOperator width, double low, double high) {
        this.density = density;
        this.e = e;
        this.width = width;
        this.low = low;
        this.high = high;
    }

    static StationaryLaw.Nodes of(SpeedDensity density, Symbol x, Expr e, Expr width, double low, double high) {
        KernelRule rule =
                new KernelRule(density, density.coordinates.read(e, x), density.coordinates.read(width, x), low, high);
        double first = density.tail(-1).reach();
        double last = density.tail(1).reach();
        double[] cuts = Arrays.stream(density.cuts())
                .filter(u -> u >= first && u <= last)
                .toArray();
        cuts = Sorted.merged(
                cuts,
                Arrays.stream(density.switches(add(e, width), x))
                        .filter(u -> u > first && u < last)
                        .toArray());
        rule.lump(first, Double.NEGATIVE_INFINITY, first);
        for (int i = 1; i < cuts.length; i++) {
            rule.cover(cuts[i - 1], cuts[i], DEPTH);
        }
        rule.lump(last, last, Double.POSITIVE_INFINITY);
        return new StationaryLaw.Nodes(
                rule.values.build().toArray(),
                rule.widths.build().toArray(),
                rule.logWeights.build().toArray());
    }

    private void cover(double a, double b, int depth) {
        double middle = a / 2 + b / 2;
        DoubleSummaryStatistics logs =
                DoubleStream.of(a, middle, b).map(density::logAt).summaryStatistics();
        if (logs.getMax() + StrictMath.log(b - a) < FLOOR) {
            return;
        }
        DoubleSummaryStatistics range = DoubleStream.of(a, middle, b).map(e).summaryStatistics();
        DoubleSummaryStatistics spread =
                DoubleStream.of(a, middle, b).map(width).summaryStatistics();
        double least = spread.getMin();
        double most = spread.getMax();
        double change = Math.max(range.getMax() - range.getMin(), 4 * (most - least));
        double steepness = logs.getMax() - logs.getMin();
        double bend = Math.abs(logs.getSum() - 3 * density.logAt(middle));
        boolean steep = logs.getMax() > -20 ? steepness > 4 || bend > 2 : steepness > 12;
        boolean seen = range.getMax() >= low - 10 * most && range.getMin() <= high + 10 * most;
        if (change < 1e-7 * least && steepness < 20) {
            lump(middle, a, b);
        } else if (depth > 0 && ((seen && change > 2.5 * least) || steep)) {
            cover(a, middle, depth - 1);
            cover(middle, b, depth - 1);
        } else {
            for (int j = 0; j < Quadrature.RULE.getNumberOfPoints(); j++) {
                double u = middle + (b - a) / 2 * Quadrature.RULE.getPoint(j);
                node(u, density.logAt(u) + StrictMath.log((b - a) / 2 * Quadrature.RULE.getWeight(j)));
            }
        }
    }

    /** One node for a range over which the quantity does not change. */
    private void lump(double u, double from, double to) {
        node(u, StrictMath.log(density.between(from, to)));
    }

    private void node(double u, double logWeight) {
        if (logWeight > FLOOR) {
            values.add(e.applyAsDouble(u));
            widths.add(width.applyAsDouble(u));
            logWeights.add(logWeight);
        }
    }
}
