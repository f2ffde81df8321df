package driftlab.theory.diffusion;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.exp;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.boundary.BoundaryCondition;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.Factors;
import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.LocalIncrement;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * An equation with one degree of freedom, at one point: {@code dx = drift dt + sqrt(variance) dW}. Its expressions hold
 * x and the time alone.
 *
 * @param start the initial value of x, which may hold draws
 * @param states each state in terms of x
 */
public record Diffusion(
        Symbol x,
        Expr drift,
        Expr variance,
        InvariantLine.End low,
        InvariantLine.End high,
        Expr start,
        Map<String, Expr> states) {

    static final String OUTSIDE = "some initial values lie outside the domain";

    public static final String UNDECIDED =
            "paths start where the drift pushes them away on both sides, and the equation does not say which they take";

    /** An end at a place inside the domain, where no rule acts. */
    public InvariantLine.End innerEnd(double at) {
        return new InvariantLine.End(at, x.name(), at, BoundaryCondition.none());
    }

    public InvariantLine.End end(int side) {
        return side < 0 ? low : high;
    }

    public boolean isNoiseless() {
        return variance.is(0);
    }

    public boolean changesWithTime() {
        return drift.dependsOnTime() || variance.dependsOnTime();
    }

    /** This diffusion, which must not change with time. */
    public Diffusion steady() {
        if (changesWithTime()) {
            throw new NoAnswer("the drift or the noise depends on the time t");
        }
        return this;
    }

    /** The same with initial values spread over the domain; where that is infinite, over five powers of ten. */
    public Diffusion startingAnywhere() {
        Expr far = exp(new Draw(Draw.Law.NORMAL, ZERO, ONE, 0));
        Expr spread;
        if (low.isFinite() && high.isFinite()) {
            spread = new Draw(Draw.Law.UNIFORM, number(low.at()), number(high.at()), 0);
        } else if (low.isFinite() || high.isFinite()) {
            double bound = (low.isFinite() ? low : high).at();
            spread = add(number(bound), multiply(middle() - bound, far));
        } else {
            spread = subtract(far, divide(ONE, far));
        }
        return new Diffusion(x, drift, variance, low, high, spread, states);
    }

    public Diffusion frozenAt(double time) {
        Map<String, Double> now = Map.of(Symbol.TIME.name(), time);
        return new Diffusion(x, drift.bind(now), variance.bind(now), low, high, start, states);
    }

    /** A quantity over the states, in terms of x. */
    public Expr quantity(Expr e) {
        Expr along = e.substitute(states);
        return states.size() > 1 && Simplifier.simplify(along) instanceof Constant constant ? constant : along;
    }

    public Formula formula(Expr e) {
        return new Formula(e, List.of(x));
    }

    public DiscreteLaw starts(int fineness) {
        DiscreteLaw all = DiscreteLaw.of(start, fineness);
        double[] onBounds = Arrays.stream(all.values()).map(this::snapped).toArray();
        return new DiscreteLaw(onBounds, all.weights()).within(low.at(), high.at(), OUTSIDE);
    }

    /** A bound that comes from a conserved total carries that total's rounding. */
    private double snapped(double value) {
        double inside = Math.max(low.at(), Math.min(high.at(), value));
        return Math.abs(inside - value) <= 4 * Math.ulp(inside) ? inside : value;
    }

    /** Some point well inside the domain. */
    public double middle() {
        if (low.isFinite() && high.isFinite()) {
            return low.at() + 0.45 * (high.at() - low.at());
        }
        double bound = low.isFinite() ? low.at() : high.isFinite() ? high.at() : 0;
        return bound + (high.isFinite() ? -0.9 : 0.9) * Math.max(1, Math.abs(bound));
    }

    /** Whether a path that starts at a place stays there for good. */
    public boolean holds(double place) {
        boolean absorbed = (place == low.at() && low.condition().absorbs())
                || (place == high.at() && high.condition().absorbs());
        return absorbed || (isQuiet(place) && push(place) == 0);
    }

    /** Whether the drift drives paths from an inner place on both sides, and no noise there can bring them back. */
    public boolean repels(double place) {
        double push = Math.min(inwardPush(place, -1), inwardPush(place, 1));
        return place > low.at()
                && place < high.at()
                && (push == Double.POSITIVE_INFINITY || (push > 0 && isQuiet(place)));
    }

    /** Refuses a start at which an underflow would pass for a zero of the noise. */
    public void requireUsableStart(double place) {
        if (place != 0 && Math.abs(place) < 1e-100 && !isNoiseless()) {
            Formula noise = new Formula(variance, List.of(x, Symbol.TIME));
            if (noise.at(place, 0) < 1e-290 && noise.at(Math.copySign(1e-30, place), 0) > 0) {
                throw new NoAnswer("the initial value is so close to 0 that doubles cannot hold the noise there");
            }
        }
    }

    public boolean isQuiet(double place) {
        Formula formula = formula(variance);
        if (Double.isNaN(formula.applyAsDouble(place))) {
            // As x * log(x) does at 0, it has only a limit there.
            LocalIncrement near = new LocalIncrement(formula, place);
            double step = place == high.at() ? -1e-30 : 1e-30;
            return near.applyAsDouble(step * 1e-30) < near.applyAsDouble(step) / 2;
        }
        return formula.vanishesAt(place);
    }

    /** The drift at a place, with what is only rounding taken as 0. */
    double push(double place) {
        Formula formula = formula(drift);
        return formula.vanishesAt(place) ? 0 : formula.applyAsDouble(place);
    }

    /** The drift just inside a bound that lies on one side, counted inwards; 0 if it dies away towards the bound. */
    public double inwardPush(double bound, int side) {
        LocalIncrement near = new LocalIncrement(formula(drift), bound);
        double unit = Math.min(high.at() - low.at(), bound == 0 ? 1 : Math.abs(bound));
        double nearest = near.applyAsDouble(-side * unit * 1e-60);
        double further = near.applyAsDouble(-side * unit * 1e-30);
        if (Math.abs(nearest) > 2 * Math.abs(further)) {
            return -side * nearest * Double.POSITIVE_INFINITY;
        }
        return Math.abs(nearest) <= Math.abs(further) / 2 ? 0 : -side * nearest;
    }

    /** The nearest place on one side of a point where the noise vanishes, the drift has a pole, or the domain ends. */
    public InvariantLine.End nextStop(double from, int side) {
        InvariantLine.End end = end(side);
        Set<Expr> vanishing = new LinkedHashSet<>(List.of(variance));
        vanishing.addAll(Factors.divisors(drift));
        for (Expr e : vanishing) {
            OptionalDouble zero = e.dependsOn(x.name()) && !Factors.excludeZero(e, from, end.at())
                    ? new FixedPoints(e, x).first(from, end.at(), !e.equals(variance))
                    : OptionalDouble.empty();
            if (zero.isPresent()
                    && !(Math.abs(zero.getAsDouble() - end.at()) <= 1e-13 * Math.abs(zero.getAsDouble()))) {
                double at = zero.getAsDouble() + 0.0;
                end = e.equals(variance) || Double.isInfinite(inwardPush(at, side)) ? innerEnd(at) : end;
            }
        }
        return end;
    }

    /** A point just beside a place, towards one side. */
    public double beside(double place, int side) {
        return place + side * 1e-9 * Math.min(high.at() - low.at(), place == 0 ? 1 : 1e3 * Math.abs(place));
    }
}
