package driftlab.theory.kolmogorov;

import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;

import driftlab.expr.Symbol;
import driftlab.theory.diffusion.CoordinateMap;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.LocalIncrement;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A cheap, robust look at where paths go, from which a {@link Mesh} is laid out. It starts on a grid that spans all
 * scales, and sharpens on the meshes that it suggests.
 */
final class CoarseDensity {
    private static final int STEPS = 60;
    private static final int NODES = 240;

    private final ReachableRange span;
    private final double[] x;
    private final double[] early;
    private final double[] overall;
    private final double[] last;

    private CoarseDensity(ReachableRange span, double[] x, DiscreteLaw starts) {
        this.span = span;
        this.x = x;
        GeneratorMatrix generator = new GeneratorMatrix(span, new SpatialGrid(x, null), GeneratorMatrix.Order.FIRST);
        double[] p = starts.spreadOn(x, 1);
        double[] first = p;
        double horizon = span.stepping().horizon();
        double[] plain = new double[STEPS + 1];
        Arrays.setAll(plain, step -> step == STEPS ? horizon : horizon * step * step / (STEPS * STEPS));
        double[] t = span.stepping().refined(plain, 4);
        overall = Arrays.stream(p).map(weight -> weight / t.length).toArray();
        for (int step = 1; step < t.length; step++) {
            p = generator
                    .at((t[step - 1] + t[step]) / 2)
                    .implicit(t[step] - t[step - 1])
                    .solve(p);
            for (int i = 0; i < p.length; i++) {
                overall[i] += p[i] / t.length;
            }
            first = t[step] <= plain[STEPS / 10] ? p : first;
        }
        early = first;
        last = p;
    }

    /** A mesh that leaves out no more than about a share {@code neglected} of the paths at an infinite end. */
    static Mesh mesh(ReachableRange span, DiscreteLaw starts, double neglected) {
        CoarseDensity wide = new CoarseDensity(span, allScales(span, starts.likely()), starts);
        Mesh mesh = wide.suggestion(starts, neglected);
        for (int round = 0; round < 2; round++) {
            mesh = new CoarseDensity(span, mesh.nodes(NODES), starts).suggestion(starts, neglected);
        }
        return mesh;
    }

    /** Even steps in the logarithm of the distance from each bound and from the start, as far as all is finite. */
    private static double[] allScales(ReachableRange span, double[] starts) {
        double low = span.low().at();
        double high = span.high().at();
        double median = starts[starts.length / 2];
        // A start next to 0 says nothing of the scale if paths leave there at once.
        boolean fleeting = Math.abs(median) < 1e-30
                && low <= 0
                && high >= 0
                && !span.diffusion().frozenAt(0).holds(0);
        if (!fleeting && median != 0 && Math.abs(median) < 1e-80) {
            throw new NoAnswer("the initial value is too close to 0 for the grid to resolve");
        }
        double middle = fleeting ? 0 : median;
        double scale = Math.min(high - low, Math.max(Math.abs(middle), starts[starts.length - 1] - starts[0]));
        double unit = scale > 0 ? scale : Math.min(1, high - low);
        DoubleStream.Builder points = DoubleStream.builder().add(low).add(high).add(middle);
        for (double d = 1e-12 * unit; d < 1e60 * unit; d *= d < 1e12 * unit ? 1.5 : 4) {
            points.add(middle - d).add(middle + d).add(low + d).add(high - d);
        }
        for (double d = 1e-12 * unit; d > Math.max(1e-100 * unit, 1e-140); d /= 4) {
            points.add(low + d).add(high - d);
        }
        Diffusion diffusion = span.diffusion();
        Formula both = new Formula(
                add(abs(diffusion.drift()), abs(diffusion.variance())), List.of(diffusion.x(), Symbol.TIME));
        double[] all = points.build()
                .filter(v -> Double.isFinite(v) && v >= low && v <= high)
                .filter(v -> v == low || v == high || !(both.at(v, 0) > 1e150))
                .sorted()
                .toArray();
        int kept = 1;
        for (int i = 1; i < all.length; i++) {
            double room = Math.min(Math.abs(all[i] - middle), Math.min(all[i] - low, high - all[i]));
            if (all[i] - all[kept - 1] > Math.max(0.15 * room, 1e-13 * Math.abs(all[i]))) {
                all[kept++] = all[i];
            } else if (all[i] == high) {
                all[kept - 1] = high;
            }
        }
        if (kept < 8) {
            throw new NoAnswer(NoAnswer.NOT_FINITE);
        }
        return Arrays.copyOf(all, kept);
    }

    private Mesh suggestion(DiscreteLaw starts, double neglected) {
        double first = span.low().isFinite() ? span.low().at() : outermost(-1, neglected, starts);
        double end = span.high().isFinite() ? span.high().at() : outermost(1, neglected, starts);
        double centre = quantile(overall, 0.5, -1);
        double spread = Math.max(quantile(overall, 0.1, 1) - quantile(overall, 0.1, -1), 1e-9 * Math.abs(centre));
        CoordinateMap coordinates = CoordinateMap.around(
                span.low().at() - cushion(-1, spread), span.high().at() + cushion(1, spread), centre, spread);
        List<Mesh.Focus> foci = new ArrayList<>();
        for (double[] p : List.of(early, overall, last)) {
            double from = coordinates.u(quantile(p, 0.15, -1));
            double to = coordinates.u(quantile(p, 0.15, 1));
            double middle = quantile(p, 0.5, -1);
            double u = coordinates.u(middle);
            double grain = 1e-7 * (Math.abs(u) + Math.abs(middle) / coordinates.slope(u));
            foci.add(new Mesh.Focus(
                    u, Math.max(Math.max((to - from) / 2, grain), 1e-4 * (coordinates.u(end) - coordinates.u(first)))));
        }
        // An end that holds what arrives must lie some cells clear of the paths, as the stencils reach against the
        // drift.
        double clearance = Math.min(0.4, (coordinates.u(end) - coordinates.u(first)) / 10);
        return new Mesh(
                coordinates,
                span.low().isFinite() ? first : coordinates.x(coordinates.u(first) - clearance),
                span.high().isFinite() ? end : coordinates.x(coordinates.u(end) + clearance),
                foci);
    }

    private double outermost(int side, double neglected, DiscreteLaw starts) {
        double[] likely = starts.likely();
        double start = side < 0 ? likely[0] : likely[likely.length - 1];
        double reached = side * Math.max(side * quantile(overall, neglected, side), side * start);
        // A margin, also on the side that paths move away from.
        double margin = 0.05 * Math.abs(reached - quantile(overall, 0.01, -side)) + 1e-6 * Math.abs(reached);
        double inner = Math.abs(reached - quantile(overall, 0.5, side));
        return reached + side * Math.max(Math.min(margin, inner + 1e-3 * margin), 1e-100);
    }

    /** The distance from a bound within which the mesh stops getting finer. */
    private double cushion(int side, double spread) {
        double bound = span.end(side).at();
        if (!Double.isFinite(bound)) {
            return 0;
        }
        Diffusion now = span.diffusion().frozenAt(0);
        boolean noisy = !now.isQuiet(bound);
        double[] free = overall.clone();
        free[side < 0 ? 0 : x.length - 1] = 0;
        double distance = Math.abs(quantile(free, noisy ? 0.1 : 1e-6, side) - bound);
        // Where paths arrive in a finite time the solution is too tame to need all scales.
        boolean slow = !noisy
                && now.inwardPush(bound, side) == 0
                && new LocalIncrement(now.formula(now.variance()), bound).applyAsDouble(-side * 1e-60) < 1e-100;
        return Math.max(
                slow ? Math.max(distance / 30, 1e-100) : Math.max(distance, 1e-4 * spread), 1e-10 * Math.abs(bound));
    }

    /** The place beyond which, on one side, lies a share of the weight. */
    private double quantile(double[] p, double share, int side) {
        double wanted = share * Arrays.stream(p).sum();
        int n = x.length;
        for (int k = 0; k < n; k++) {
            int i = side < 0 ? k : n - 1 - k;
            if (p[i] > wanted) {
                double outer = k == 0 ? x[i] : (x[i] + x[i + side]) / 2;
                double inner = k == n - 1 ? x[i] : (x[i] + x[i - side]) / 2;
                return outer + (inner - outer) * wanted / p[i];
            }
            wanted -= p[i];
        }
        return x[n / 2];
    }
}
