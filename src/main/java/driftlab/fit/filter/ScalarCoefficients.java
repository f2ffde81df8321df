package driftlab.fit.filter;

import driftlab.equation.StateVariable;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Formula;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The drift, the variance and the bounds of one state, at some parameter values. One thread uses it. */
final class ScalarCoefficients {
    private static final int MOST_STEPS = 64;

    /** The same as expressions, with what Lamperti's transform makes of the drift, and the slope of that. */
    record Forms(StateVariable state, Expr drift, Expr variance, Expr driftSlope, Expr unitDrift, Expr unitSlope) {
        static Forms of(StateVariable state, Expr drift, Expr variance) {
            Expr sd = Exprs.sqrt(variance);
            Expr unit = Exprs.divide(
                    Exprs.subtract(
                            drift, Exprs.multiply(0.25, Simplifier.simplify(Derivative.of(variance, state.name())))),
                    sd);
            return new Forms(
                    state,
                    drift,
                    variance,
                    Simplifier.simplify(Derivative.of(drift, state.name())),
                    unit,
                    Exprs.multiply(sd, Derivative.of(unit, state.name())));
        }
    }

    /** A normal law that is close to that of a transition. */
    record Normal(double mean, double variance) {
        double squaredScore(double y) {
            return (y - mean) * (y - mean) / variance;
        }

        LogDensity rough(double y) {
            return new LogDensity(
                    -0.5 * (StrictMath.log(2 * Math.PI * variance) + squaredScore(y)), Double.POSITIVE_INFINITY);
        }
    }

    final Forms forms;
    final double low;
    final double high;
    final boolean isSteady;
    private final Formula drift;
    private final Formula variance;
    private final Formula driftSlope;
    private final Formula unitDrift;
    private final Formula unitSlope;

    ScalarCoefficients(Forms forms, Map<String, Double> parameters) {
        this.forms = forms;
        Function<Expr, Formula> flat = e -> new Formula(e.bind(parameters), List.of(forms.state.symbol(), Symbol.TIME));
        low = forms.state.low().evaluate(parameters);
        high = forms.state.high().evaluate(parameters);
        isSteady = !forms.drift.dependsOnTime() && !forms.variance.dependsOnTime();
        drift = flat.apply(forms.drift);
        variance = flat.apply(forms.variance);
        driftSlope = flat.apply(forms.driftSlope);
        unitDrift = flat.apply(forms.unitDrift);
        unitSlope = flat.apply(forms.unitSlope);
    }

    double drift(double x, double time) {
        return drift.at(x, time);
    }

    double variance(double x, double time) {
        return variance.at(x, time);
    }

    double unitDrift(double x, double time) {
        return unitDrift.at(x, time);
    }

    double unitSlope(double x, double time) {
        return unitSlope.at(x, time);
    }

    /** The linear-noise approximation, by exponential Euler steps. */
    Normal approximation(double from, double[] pieces) {
        Normal law = new Normal(from, 0);
        for (int n = 1; n < pieces.length; n++) {
            law = advanced(law, pieces[n - 1], pieces[n]);
        }
        return law;
    }

    private Normal advanced(Normal law, double start, double end) {
        double mean = law.mean;
        double spread = law.variance;
        double time = start;
        for (int n = 1; time < end; n++) {
            double slope = driftSlope.at(mean, time);
            slope = Double.isFinite(slope) ? slope : 0;
            double h = Math.min(
                    end - time,
                    Math.max(
                            (end - start) / MOST_STEPS,
                            Math.min(0.2 / Math.abs(slope), (end - start) / (isSteady ? 1 : 4))));
            h = n >= MOST_STEPS || time + 1.01 * h >= end ? end - time : h;
            double growth = StrictMath.expm1(Math.min(3, slope * h));
            double span = growth == 0 ? h : growth / slope;
            double next = Math.max(low, Math.min(high, mean + drift(mean, time + h / 2) * span));
            spread = spread * (1 + growth) * (1 + growth)
                    + variance(mean / 2 + next / 2, time + h / 2) * span * (1 + growth / 2);
            mean = next;
            time = h == end - time ? end : time + h;
        }
        return new Normal(mean, spread);
    }
}
