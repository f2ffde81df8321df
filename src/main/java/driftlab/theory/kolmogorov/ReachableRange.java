package driftlab.theory.kolmogorov;

import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.FellerClass;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.RegularInterval;
import driftlab.theory.numeric.LocalIncrement;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The range that paths can cover up to some time, and what its ends do to them. */
record ReachableRange(
        Diffusion diffusion,
        TimeStepping stepping,
        InvariantLine.End low,
        InvariantLine.End high,
        EndCondition lower,
        EndCondition upper) {
    enum EndCondition {
        /** The end is infinite. */
        OPEN,
        /** The end is infinite, and paths come back from any distance at once. */
        RETURNS,
        ABSORBS,
        REFLECTS,
        /** The noise vanishes there, and the drift alone says what happens. */
        DRIFTS,
        /** Paths would cross it, and no rule stops them. */
        UNRULED
    }

    static ReachableRange of(Diffusion diffusion, double[] starts, double horizon) {
        Arrays.stream(starts).forEach(diffusion::requireUsableStart);
        TimeStepping stepping = TimeTerms.stepping(diffusion, starts[starts.length / 2], horizon);
        List<Diffusion> moments = diffusion.changesWithTime()
                ? DoubleStream.concat(
                                IntStream.range(0, 32)
                                        .mapToDouble(i -> horizon * ((0.37 + i * 0.6180339887498949) % 1)),
                                stepping.moments())
                        .mapToObj(diffusion::frozenAt)
                        .toList()
                : List.of(diffusion);
        InvariantLine.End low = end(moments, starts[0], -1);
        InvariantLine.End high = end(moments, starts[starts.length - 1], 1);
        if (low.at() == high.at() && moments.stream().anyMatch(moment -> moment.repels(low.at()))) {
            throw new NoAnswer(Diffusion.UNDECIDED);
        }
        return new ReachableRange(
                diffusion,
                stepping,
                low,
                high,
                endCondition(moments, low, -1, starts),
                endCondition(moments, high, 1, starts));
    }

    /** The first place on one side that stops paths at all times. */
    private static InvariantLine.End end(List<Diffusion> moments, double start, int side) {
        Diffusion noisy = moments.stream()
                .filter(moment -> !moment.isNoiseless())
                .findFirst()
                .orElse(moments.get(0));
        InvariantLine.End declared = noisy.end(side);
        InvariantLine.End stop = noisy.innerEnd(start);
        for (int passed = 0; passed < 100 && side * (declared.at() - stop.at()) > 0; passed++) {
            double at = stop.at();
            boolean onBound = at == noisy.end(-side).at();
            if (moments.stream().allMatch(moment -> onBound ? pins(moment, at, -side) : blocks(moment, at, side))
                    && !(passed == 0 && noisy.isNoiseless())) {
                return stop;
            }
            if (noisy.isNoiseless()) {
                break;
            }
            stop = noisy.nextStop(noisy.beside(at, side), side);
        }
        return declared;
    }

    private static boolean blocks(Diffusion moment, double at, int side) {
        double push = moment.inwardPush(at, side);
        return moment.isQuiet(at) ? push >= 0 : push == Double.POSITIVE_INFINITY;
    }

    /** Whether paths that start on a bound cannot leave it. What the equation says beyond the bound does not count. */
    private static boolean pins(Diffusion moment, double bound, int side) {
        double push = moment.inwardPush(bound, side);
        return moment.isQuiet(bound)
                ? push == 0
                : push == Double.NEGATIVE_INFINITY
                        && moment.end(side).condition().isDeclared();
    }

    private static EndCondition endCondition(
            List<Diffusion> moments, InvariantLine.End end, int side, double[] starts) {
        double at = end.at();
        if (!end.isFinite()) {
            return moments.size() == 1 && isEntrance(moments.get(0), side, starts)
                    ? EndCondition.RETURNS
                    : EndCondition.OPEN;
        }
        if (moments.stream().allMatch(moment -> moment.isQuiet(at) && moment.inwardPush(at, side) == 0)) {
            return EndCondition.ABSORBS;
        }
        boolean startsThere = Arrays.binarySearch(starts, at) >= 0;
        if (end.condition().absorbs()
                && (startsThere || moments.stream().anyMatch(moment -> balance(moment, at, side) < 1 - 1e-9))) {
            return EndCondition.ABSORBS;
        }
        if (!end.condition().isDeclared() && !moments.stream().allMatch(moment -> blocks(moment, at, side))) {
            return EndCondition.UNRULED;
        }
        boolean driftRules = moments.stream()
                .allMatch(moment -> moment.isQuiet(at)
                        && Double.isFinite(moment.inwardPush(at, side))
                        && (moment.inwardPush(at, side) == 0 || Math.abs(balance(moment, at, side)) > 1e-6));
        return driftRules ? EndCondition.DRIFTS : EndCondition.REFLECTS;
    }

    private static boolean isEntrance(Diffusion diffusion, int side, double[] starts) {
        try {
            RegularInterval outermost = RegularInterval.around(
                    diffusion, RegularInterval.entry(diffusion, starts[side < 0 ? 0 : starts.length - 1]));
            return !outermost.end(side).isFinite()
                    && outermost.potential().tail(side).type() == FellerClass.ENTRANCE;
        } catch (NoAnswer unknown) {
            return false;
        }
    }

    /** The inward drift against the noise, 2 b d / a, at a tiny distance d. From 1 on the bound cannot be reached. */
    private static double balance(Diffusion moment, double at, int side) {
        double step = -side * 1e-60;
        return 2
                * step
                * new LocalIncrement(moment.formula(moment.drift()), at).applyAsDouble(step)
                / new LocalIncrement(moment.formula(moment.variance()), at).applyAsDouble(step);
    }

    InvariantLine.End end(int side) {
        return side < 0 ? low : high;
    }

    EndCondition endCondition(int side) {
        return side < 0 ? lower : upper;
    }
}
