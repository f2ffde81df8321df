package driftlab.theory.stationary;

import driftlab.expr.Expr;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.RegularInterval;
import driftlab.theory.equilibrium.NoiseFreeModel;
import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Works out the {@link LongRun} of a diffusion, by following its paths from stretch to stretch. */
public final class Recurrence {
    private static final String NO_LAW = "there is no stationary law: ";
    private static final String DEPENDS =
            "there is no single stationary law: the long run depends on the initial value";

    private final Diffusion diffusion;
    private final UnaryOperator<Expr> inCoordinate;
    private final double[] starts;
    private final Lazy<RegularInterval> last = new Lazy<>(this::findLast);

    public Recurrence(Diffusion diffusion, Map<String, Double> parameters) {
        this.diffusion = diffusion.steady();
        inCoordinate = e -> diffusion.quantity(e.bind(parameters));
        starts = freeStarts(diffusion);
    }

    /** The initial values only choose among parts of the domain, so any that are unusable are passed over. */
    private static double[] freeStarts(Diffusion diffusion) {
        double[] free;
        try {
            Formula variance = diffusion.formula(diffusion.variance());
            free = Arrays.stream(DiscreteLaw.of(diffusion.start(), 16).likely())
                    .map(x -> diffusion.isNoiseless() ? x : clearOfUnderflow(x))
                    .filter(x ->
                            x >= diffusion.low().at() && x <= diffusion.high().at())
                    .filter(x -> diffusion.isNoiseless()
                            ? x > diffusion.low().at() && x < diffusion.high().at()
                            : !variance.vanishesAt(x) || !diffusion.holds(x))
                    .toArray();
        } catch (NoAnswer e) {
            free = new double[0];
        }
        return free.length > 0 ? free : new double[] {diffusion.middle()};
    }

    private static double clearOfUnderflow(double x) {
        return Math.signum(x) * Math.max(Math.abs(x), 1e-100);
    }

    /** Refuses a stationary law that some paths would never come near. */
    public void requireFreeStart() {
        Formula variance = diffusion.formula(diffusion.variance());
        for (double start : diffusion.starts(16).likely()) {
            double x = clearOfUnderflow(start);
            boolean onBound = x == diffusion.low().at() || x == diffusion.high().at();
            boolean held = (onBound || variance.vanishesAt(x)) && diffusion.holds(x);
            if (held && !(diffusion.isNoiseless() && rest() == x)) {
                throw new NoAnswer(NO_LAW + "paths start at a place that they can never leave");
            }
        }
    }

    /** The nearest place on one side of the start that paths cannot pass. Without noise that is an equilibrium. */
    public InvariantLine.End nearestStop(int side) {
        if (!diffusion.isNoiseless()) {
            return first().end(side);
        }
        double at = new FixedPoints(diffusion.drift(), diffusion.x())
                .first(starts[starts.length / 2], diffusion.end(side).at())
                .orElse(diffusion.end(side).at());
        return diffusion.innerEnd(at);
    }

    private RegularInterval first() {
        return RegularInterval.around(diffusion, RegularInterval.entry(diffusion, starts[starts.length / 2]));
    }

    /** The stretch in which all paths end up. */
    public RegularInterval last() {
        return last.get();
    }

    private RegularInterval findLast() {
        RegularInterval visited = first();
        RegularInterval found = follow(visited);
        for (double start : starts) {
            if (!visited.contains(start) && !found.contains(start)) {
                visited = RegularInterval.around(diffusion, RegularInterval.entry(diffusion, start));
                if (!follow(visited).isSame(found)) {
                    throw new NoAnswer(DEPENDS);
                }
            }
        }
        return found;
    }

    private RegularInterval follow(RegularInterval from) {
        RegularInterval stretch = from;
        for (int passed = 0; passed < 100; passed++) {
            int side = stretch.fate(-1) == RegularInterval.Fate.PASS ? -1 : 1;
            if (stretch.fate(side) != RegularInterval.Fate.PASS) {
                return stretch;
            }
            if (!stretch.fate(-side).returns()) {
                throw new NoAnswer("there is no single stationary law: chance decides on which side paths end up");
            }
            stretch = RegularInterval.around(
                    diffusion, diffusion.beside(stretch.end(side).at(), side));
        }
        throw new NoAnswer(NO_LAW + "paths move on through one zero of the noise after another");
    }

    public LongRun longRun() {
        if (diffusion.isNoiseless()) {
            return at(rest());
        }
        RegularInterval stretch = last();
        List<Integer> sides = List.of(-1, 1);
        if (sides.stream().anyMatch(side -> stretch.fate(side) == RegularInterval.Fate.LEAVE)) {
            return new LongRun.Unknown(RegularInterval.NO_RULE);
        }
        List<Integer> ends =
                sides.stream().filter(side -> !stretch.fate(side).returns()).toList();
        String name = diffusion.x().name();
        if (!ends.isEmpty()) {
            return gathered(stretch, ends, name + " is attracted to ");
        }
        List<Integer> sinks = sides.stream()
                .filter(side -> !stretch.potential().tail(side).hasFiniteMass())
                .toList();
        if (!sinks.isEmpty()) {
            return gathered(stretch, sinks, name + " makes ever longer excursions towards ");
        }
        return new StationaryLaw(new ContinuousLaw(new SpeedDensity(stretch.potential()), diffusion.x()), inCoordinate);
    }

    private LongRun gathered(RegularInterval stretch, List<Integer> sides, String how) {
        String why = NO_LAW + how + sides.stream().map(stretch::name).collect(Collectors.joining(" or "));
        InvariantLine.End end = stretch.end(sides.get(0));
        return sides.size() == 1 && end.isFinite()
                ? new LongRun.Attracted(end.at(), at(end.at()), why)
                : new LongRun.Unknown(why);
    }

    private double rest() {
        FixedPoints drift = new FixedPoints(diffusion.drift(), diffusion.x());
        double lowest = NoiseFreeModel.rest(drift, starts[0], diffusion.low(), diffusion.high());
        // Paths without noise keep their order, so the outermost two speak for all.
        double highest = starts.length == 1
                ? lowest
                : NoiseFreeModel.rest(drift, starts[starts.length - 1], diffusion.low(), diffusion.high());
        if (Math.abs(highest - lowest) > 1e-10 * Math.abs(lowest)) {
            throw new NoAnswer(DEPENDS);
        }
        return lowest;
    }

    private StationaryLaw at(double place) {
        return new StationaryLaw(new PointMass(diffusion.x(), place), inCoordinate);
    }
}
