package driftlab.theory.diffusion;

import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;

/** A range inside which the noise never vanishes, so that a path can get from any point of it to any other. */
public final class RegularInterval {
    /** What becomes of paths at an end. */
    public enum Fate {
        /** They never get there, nor tend to it. */
        KEEP_AWAY,
        REFLECT,
        /** They tend to it, or get there and stay. */
        END,
        /** The drift carries them through, into the next stretch. */
        PASS,
        /** The equation carries them out of the domain, and no rule stops them. */
        LEAVE;

        public boolean returns() {
            return this == KEEP_AWAY || this == REFLECT;
        }
    }

    public static final String NO_RULE = "paths would cross a bound, and no boundary rule says what happens then";

    private final Diffusion diffusion;
    private final InvariantLine.End low;
    private final InvariantLine.End high;
    private final Lazy<Potential> potential;

    /** The places are where paths start; the first lies strictly inside. */
    public RegularInterval(Diffusion diffusion, InvariantLine.End low, InvariantLine.End high, double... places) {
        this.diffusion = diffusion;
        this.low = low;
        this.high = high;
        potential = new Lazy<>(() -> new Potential(diffusion, coordinates(places[0]), places));
    }

    public static RegularInterval around(Diffusion diffusion, double inner) {
        if (!(diffusion.formula(diffusion.variance()).applyAsDouble(inner) > 0)) {
            throw new NoAnswer("the noise is zero or has no value on a whole part of the domain");
        }
        return new RegularInterval(diffusion, diffusion.nextStop(inner, -1), diffusion.nextStop(inner, 1), inner);
    }

    /** The point from which a path that starts at a place sets out: beside it, if it is the end of a stretch. */
    public static double entry(Diffusion diffusion, double place) {
        if (place == diffusion.low().at() || place == diffusion.high().at()) {
            return diffusion.beside(place, place == diffusion.low().at() ? 1 : -1);
        }
        boolean stop = diffusion.isQuiet(place) || !Double.isFinite(diffusion.push(place));
        if (stop && !diffusion.isQuiet(place) && diffusion.repels(place)) {
            throw new NoAnswer(Diffusion.UNDECIDED);
        }
        return stop ? diffusion.beside(place, diffusion.push(place) < 0 ? -1 : 1) : place;
    }

    /** Doubles lie closest near u = 0, so that goes where the drift leads and a narrow law would lie. */
    private CoordinateMap coordinates(double inner) {
        if (low.isFinite() && high.isFinite()) {
            return CoordinateMap.around(low.at(), high.at(), inner, 1);
        }
        FixedPoints drift = new FixedPoints(diffusion.drift(), diffusion.x());
        double centre = inner;
        try {
            double rest = drift.vanishesAt(inner)
                    ? inner
                    : drift.first(inner, (drift.value(inner) > 0 ? high : low).at())
                            .orElse(inner);
            centre = contains(rest) ? rest : inner;
        } catch (NoAnswer e) {
            // Any centre will do, and the potential will meet the same trouble if it matters.
        }
        if (centre == inner && Math.abs(inner) < 1e-60 && (low.at() == 0 || high.at() == 0)) {
            // A coordinate map on so small a scale would not reach far enough either way.
            centre = Math.copySign(1e-9, inner);
        }
        double variance = diffusion.formula(diffusion.variance()).applyAsDouble(centre);
        double spread = Math.sqrt(variance / Math.abs(drift.slope(centre)));
        return CoordinateMap.around(
                low.at(),
                high.at(),
                centre,
                spread > 0 ? Math.min(Math.max(spread, 1e-6 * Math.abs(centre)), 1 + Math.abs(centre)) : 1);
    }

    /** Stretches do not overlap, but their ends carry rounding. */
    public boolean isSame(RegularInterval other) {
        return low.at() == other.low.at() || Math.abs(low.at() / other.low.at() - 1) < 1e-9;
    }

    public boolean contains(double x) {
        return x > low.at() && x < high.at();
    }

    public InvariantLine.End end(int side) {
        return side < 0 ? low : high;
    }

    public Potential potential() {
        return potential.get();
    }

    public Fate fate(int side) {
        DensityTail tail = potential().tail(side);
        InvariantLine.End end = end(side);
        if (!tail.type().isAttainable() || !end.isFinite()) {
            return tail.attracts() ? Fate.END : Fate.KEEP_AWAY;
        }
        double push = diffusion.inwardPush(end.at(), side);
        boolean quiet = diffusion.isQuiet(end.at());
        if (end.condition().absorbs() || (quiet && push == 0)) {
            return Fate.END;
        }
        if (end.condition().isDeclared() || (quiet ? push > 0 : push == Double.POSITIVE_INFINITY)) {
            return tail.type() == FellerClass.REGULAR ? Fate.REFLECT : Fate.END;
        }
        return quiet && Double.isFinite(push) && !end.equals(diffusion.end(side)) ? Fate.PASS : Fate.LEAVE;
    }

    /** An end in words that are the same at every point. */
    public String name(int side) {
        InvariantLine.End end = end(side);
        if (!end.isFinite()) {
            return side < 0 ? "minus infinity" : "infinity";
        }
        return end.equals(diffusion.end(side))
                ? "its " + (side < 0 ? "lower" : "upper") + " bound"
                : "the place " + (side < 0 ? "below" : "above") + " it where the noise vanishes";
    }
}
