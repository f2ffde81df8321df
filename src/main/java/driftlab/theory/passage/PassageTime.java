package driftlab.theory.passage;

import driftlab.expr.Expr;
import driftlab.support.Sorted;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.RegularInterval;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.FixedPoints;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Quadrature;
import driftlab.theory.numeric.SearchGrids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The mean time until a condition on the state first holds, averaged over the initial law. */
public final class PassageTime {
    static final String NEVER = "the mean time is infinite: some paths never meet the condition";

    private final Diffusion diffusion;
    private final Formula condition;
    private final double[] starts;
    private final double[] borders;
    private final List<RegularInterval> stretches = new ArrayList<>();
    private final List<PassageChain> chains = new ArrayList<>();

    private PassageTime(Diffusion diffusion, Expr condition) {
        this.diffusion = diffusion;
        this.condition = diffusion.formula(condition);
        starts = diffusion.starts(64).likely();
        borders = borders(condition);
    }

    public static double mean(Diffusion diffusion, Expr condition) {
        return new PassageTime(diffusion.steady(), condition).mean();
    }

    /** The places inside the domain where the condition comes to hold. */
    private double[] borders(Expr e) {
        double low = diffusion.low().at();
        double high = diffusion.high().at();
        double[] grid = SearchGrids.around(low, high, starts[starts.length / 2], 200, 1e-14, 1.3);
        double[] places = Discontinuities.on(grid, e, diffusion::formula);
        return IntStream.range(0, places.length)
                .filter(i -> holds(places[i])
                        || holds(beside(places[i], i > 0 ? places[i - 1] : low))
                        || holds(beside(places[i], i + 1 < places.length ? places[i + 1] : high)))
                .mapToDouble(i -> places[i])
                .toArray();
    }

    private static double beside(double place, double towards) {
        double step = Math.min(Math.abs(towards - place) / 2, 1e-9 * Math.abs(place) + 1e-100);
        return place + Math.copySign(step, towards - place);
    }

    private boolean holds(double x) {
        return condition.applyAsDouble(x) != 0;
    }

    private double mean() {
        if (diffusion.isNoiseless()) {
            return DrawAverages.mean(diffusion.start(), x -> isOver(x) ? 0 : travel(x), borders, 1e-8);
        }
        for (double start : starts) {
            if (!isOver(start)) {
                diffusion.requireUsableStart(start);
            }
            if (!isOver(start) && diffusion.holds(start)) {
                throw new NoAnswer(NEVER);
            }
        }
        double before = Double.NaN;
        double extrapolated = Double.NaN;
        for (int cells = 4; cells <= 2048; cells *= 2) {
            double mean = mean(cells);
            double better = mean + (mean - before) / 3;
            if (Math.abs(better - extrapolated) <= (cells < 512 ? 1e-7 : 1e-6) * mean) {
                return better;
            }
            before = mean;
            extrapolated = better;
        }
        throw new NoAnswer("the mean time could not be computed to 1e-6");
    }

    private double mean(int cells) {
        return DrawAverages.mean(diffusion.start(), x -> isOver(x) ? 0 : chain(x).from(x, cells), borders, 1e-8);
    }

    /** Initial values outside the domain are known to be too rare to count. */
    private boolean isOver(double x) {
        return holds(x)
                || Arrays.binarySearch(borders, x) >= 0
                || x < diffusion.low().at()
                || x > diffusion.high().at();
    }

    private PassageChain chain(double start) {
        for (int i = 0; i < stretches.size(); i++) {
            if (stretches.get(i).contains(start)) {
                return chains.get(i);
            }
        }
        double inner = RegularInterval.entry(diffusion, start);
        if (inner != start && stretches.stream().anyMatch(known -> known.contains(inner))) {
            return chain(inner);
        }
        RegularInterval whole = RegularInterval.around(diffusion, inner);
        InvariantLine.End low = target(inner, whole, -1);
        InvariantLine.End high = target(inner, whole, 1);
        RegularInterval stretch = new RegularInterval(
                diffusion,
                low,
                high,
                DoubleStream.concat(
                                DoubleStream.of(inner),
                                Arrays.stream(starts).filter(x -> x > low.at() && x < high.at()))
                        .toArray());
        boolean stopsLow = stops(stretch, whole, -1);
        boolean stopsHigh = stops(stretch, whole, 1);
        if (!stopsLow && !stopsHigh) {
            throw new NoAnswer(NEVER);
        }
        for (int side : new int[] {-1, 1}) {
            if (!(side < 0 ? stopsLow : stopsHigh)) {
                requireReturn(stretch, side);
            }
        }
        stretches.add(stretch);
        chains.add(new PassageChain(stretch.potential(), stopsLow, stopsHigh, starts.length > 1));
        return chains.get(chains.size() - 1);
    }

    /** The nearest border on one side, or else the end of the stretch. */
    private InvariantLine.End target(double inner, RegularInterval whole, int side) {
        double at = nextBorder(inner, side);
        return whole.contains(at) ? diffusion.innerEnd(at) : whole.end(side);
    }

    private double nextBorder(double from, int side) {
        return side
                * Arrays.stream(borders)
                        .map(x -> side * x)
                        .filter(x -> x > side * from)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean stops(RegularInterval stretch, RegularInterval whole, int side) {
        InvariantLine.End end = stretch.end(side);
        if (!end.equals(whole.end(side))) {
            return true;
        }
        return end.isFinite()
                && stretch.potential().tail(side).type().isAttainable()
                && (holds(end.at()) || (stretch.fate(side) == RegularInterval.Fate.PASS && isOver(end.at())));
    }

    private static void requireReturn(RegularInterval stretch, int side) {
        switch (stretch.fate(side)) {
            case END -> throw new NoAnswer(NEVER);
            case LEAVE -> throw new NoAnswer(RegularInterval.NO_RULE);
            case PASS -> throw new NoAnswer("the mean time is not computed for paths that pass a zero of the noise");
            default -> {
                if (!stretch.potential().tail(side).hasFiniteMass()) {
                    throw new NoAnswer("the mean time is infinite, though every path meets the condition in the end");
                }
            }
        }
    }

    /** Without noise the time is the integral of 1 / drift. */
    private double travel(double start) {
        FixedPoints drift = new FixedPoints(diffusion.drift(), diffusion.x());
        int side = drift.value(start) < 0 ? -1 : 1;
        double border = nextBorder(start, side);
        double target = Double.isFinite(border) ? border : diffusion.end(side).at();
        if (diffusion.holds(start) || !Double.isFinite(target) || !isOver(target) || stalls(drift, start, target)) {
            throw new NoAnswer(NEVER);
        }
        double[] ends = {Math.min(start, target), Math.max(start, target)};
        double time = Quadrature.integral(
                x -> side / drift.value(x),
                Sorted.merged(
                        ends,
                        Discontinuities.on(
                                SearchGrids.of(ends[0], ends[1], 64, 1, 2), diffusion.drift(), diffusion::formula)),
                1e-10);
        if (!Double.isFinite(time)) {
            throw new NoAnswer("the mean time could not be computed to 1e-6");
        }
        return time;
    }

    /** A drift that vanishes at the target more slowly than the distance, as in a draining tank, still arrives. */
    private static boolean stalls(FixedPoints drift, double start, double target) {
        double gap = 1e-6 * (start - target);
        return drift.first(start, target).stream()
                .anyMatch(rest -> Math.abs(rest - target) > Math.abs(gap)
                        || !(drift.value(target + gap / 100) / drift.value(target + gap) > 0.0101));
    }
}
