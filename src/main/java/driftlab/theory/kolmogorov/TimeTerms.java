package driftlab.theory.kolmogorov;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Unary;
import driftlab.support.Vectors;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.Interval;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Zeros;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Finds when an equation's terms switch, and pieces of time on which they change evenly. It bounds the terms rather
 * than sampling them, so that no pulse can fall between samples and no wave can keep step with them.
 */
final class TimeTerms {
    static final String TOO_FAST = "the drift or the noise changes too often or too abruptly with t to be followed";

    /** The share of the horizon within which the time of a switch is known. */
    static final double BLUR = 1e-13;

    private static final int MOST_PIECES = 4000;

    /** A function that may hide a feature, and a change in it that is too small to count. */
    private record Curve(Expr e, double negligible) {}

    private final double horizon;
    private final Set<Expr> switches = new LinkedHashSet<>();
    private final Set<Curve> curves = new LinkedHashSet<>();

    private TimeTerms(double horizon) {
        this.horizon = horizon;
    }

    /** Terms that hold both t and the state are read at the start, and at one more place. */
    static TimeStepping stepping(Diffusion diffusion, double start, double horizon) {
        TimeTerms terms = new TimeTerms(horizon);
        if (diffusion.changesWithTime()) {
            for (double place : new double[] {start, diffusion.middle()}) {
                terms.note(diffusion.drift().bind(Map.of(diffusion.x().name(), place)));
                terms.note(diffusion.variance().bind(Map.of(diffusion.x().name(), place)));
            }
        }
        double[] breaks = terms.breaks();
        List<Double> cuts = new ArrayList<>(List.of(0.0));
        for (int i = 1; i < breaks.length; i++) {
            terms.cut(breaks[i - 1], breaks[i], cuts);
        }
        return new TimeStepping(breaks, Vectors.of(cuts));
    }

    private void note(Expr term) {
        switches.addAll(Discontinuities.of(term));
        term.forEach(node -> {
            if (bends(node) && node.dependsOnTime()) {
                double size = new Interval(0, horizon).image(node).size();
                curves.add(new Curve(node, 1e-12 * Math.min(1, size)));
            }
        });
    }

    /** Sums and products of even terms hide nothing. */
    private static boolean bends(Expr node) {
        if (node instanceof Binary binary) {
            return binary.op() == Binary.Op.POWER
                    || (binary.op() == Binary.Op.DIVIDE && binary.right().dependsOnTime());
        }
        return node instanceof Unary unary && unary.op() != Unary.Op.NEGATE;
    }

    private double[] breaks() {

        DoubleStream.Builder breaks = DoubleStream.builder().add(0);
        double last = 0;
        for (double t : Zeros.of(switches, 0, horizon).orElseThrow(() -> new NoAnswer(TOO_FAST))) {
            if (Math.min(t - last, horizon - t) > BLUR * horizon / 2) {
                breaks.add(t);
                last = t;
            }
        }
        return breaks.add(horizon).build().toArray();
    }

    private void cut(double from, double to, List<Double> cuts) {
        if (cuts.size() > MOST_PIECES || to - from < 100 * BLUR * horizon) {
            throw new NoAnswer(TOO_FAST);
        }
        Interval inside = new Interval(from + BLUR * horizon, to - BLUR * horizon);
        // A root or a logarithm of the time since the start or a switch is uneven however closely one looks.
        boolean shortest = to - from < 1e-9 * horizon;
        if (curves.stream().allMatch(curve -> isEven(curve, inside) || (shortest && isMild(curve, inside)))) {
            cuts.add(to);
        } else {
            cut(from, from / 2 + to / 2, cuts);
            cut(from / 2 + to / 2, to, cuts);
        }
    }

    private static boolean isMild(Curve curve, Interval times) {
        return times.image(curve.e()).width() < 0.1;
    }

    /** Whether no quarter of a piece holds most of the change, as one does with a pulse or with a whole wave. */
    private static boolean isEven(Curve curve, Interval times) {
        Interval values = times.image(curve.e());
        // The far side of a steep logistic step is huge, and shows only in the terms that hold it.
        boolean saturated = values.low() > 1e17 && curve.e() instanceof Unary;
        if (saturated || !(values.width() > curve.negligible())) {
            return true;
        }
        if (Double.isInfinite(values.width())) {
            return false;
        }
        double quarter = times.width() / 4;
        for (int i = 0; i < 4; i++) {
            Interval part = new Interval(times.low() + i * quarter, times.low() + (i + 1) * quarter);
            if (part.image(curve.e()).width() > 0.6 * values.width() + 1e-12 * values.size()) {
                return false;
            }
        }
        return true;
    }
}
