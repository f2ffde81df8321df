package driftlab.theory;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Expectations at one time, which may be drawn, from Kolmogorov's forward equation. The grid, the time step and the
 * rules for the draws are refined together until the result stands still. Quantities share the solutions.
 */
final class Kolmogorov {
    static final String INACCURATE = "the Kolmogorov equation could not be solved to 0.1%";

    private static final int COARSEST = 100;
    private static final int LEVELS = 6;
    private static final double AIM = 2e-5;
    private static final double ACCEPTED = 1e-3;

    /** The shares of paths that may be lost at an infinite end: the second serves quantities that grow very fast. */
    private static final double[] NEGLECTED = {1e-12, 1e-60};

    /** A mean, the mean of the absolute value, and what of that comes from ends where the grid cannot be trusted. */
    private record Estimate(double mean, double size, double doubtful, double least, double most) {}

    private final Diffusion diffusion;
    private final Expr time;
    private final double horizon;
    private final Lazy<Span> span;
    private final Map<Integer, Mesh> meshes = new HashMap<>();
    private final Map<List<Integer>, Evolution> evolutions = new HashMap<>();

    Kolmogorov(Diffusion diffusion, Expr time) {
        this.diffusion = diffusion;
        this.time = time;
        if (time.contains(Symbol.class::isInstance)) {
            throw new NoAnswer("the time of an expectation must not depend on the states or on t");
        }
        if (!Collections.disjoint(time.find(Draw.class), diffusion.start().find(Draw.class))) {
            throw new NoAnswer("the time and the initial value share a draw");
        }
        horizon = Arrays.stream(times(COARSEST).values()).max().orElseThrow();
        span = new Lazy<>(() -> Span.of(diffusion, diffusion.starts(COARSEST).likely(), horizon));
    }

    private Atoms times(int fineness) {
        return Atoms.of(time, fineness).within(0, Double.MAX_VALUE, "the time of an expectation must not be negative");
    }

    double expected(Expr e) {
        Formula formula = new Formula(e, List.of(diffusion.x(), Symbol.TIME));
        if (horizon == 0) {
            return Draws.mean(e.substitute(Map.of(diffusion.x().name(), diffusion.start(), Symbol.TIME.name(), ZERO)));
        }
        if (span.get().low().at() == span.get().high().at()) {
            return Draws.mean(e.substitute(Map.of(diffusion.x().name(), diffusion.start(), Symbol.TIME.name(), time)));
        }
        for (int range = 0; range < NEGLECTED.length; range++) {
            Estimate estimate = refined(e, formula, range);
            if (estimate.doubtful() <= 1e-4 * estimate.size()) {
                return Math.max(estimate.least(), Math.min(estimate.most(), estimate.mean()));
            }
        }
        throw new NoAnswer("the expectation may be infinite: it depends on paths that go very far, "
                + "or to where the quantity has no finite value");
    }

    private Estimate refined(Expr e, Formula formula, int range) {
        Estimate before = estimate(e, formula, evolution(range, 0));
        double changeBefore = Double.POSITIVE_INFINITY;
        for (int level = 1; level < LEVELS; level++) {
            Estimate estimate = estimate(e, formula, evolution(range, level));
            // A probability that is next to nothing need not be known to many digits.
            double size = Math.max(estimate.size(), estimate.least() == 0 && estimate.most() == 1 ? 1e-6 : 0);
            double change = Math.abs(estimate.mean() - before.mean());
            // Two changes are judged, as one may be small by chance.
            double error = Math.max(change, changeBefore / 8);
            boolean doubtful = estimate.doubtful() > 1e-4 * estimate.size() && level >= 2;
            boolean finest = level == LEVELS - 1;
            if (doubtful || error <= AIM * size || (finest && error <= ACCEPTED / 2 * size)) {
                return estimate;
            }
            before = estimate;
            changeBefore = change;
        }
        throw new NoAnswer(INACCURATE);
    }

    private Evolution evolution(int range, int level) {
        Mesh mesh = meshes.computeIfAbsent(
                range, key -> Survey.mesh(span.get(), starts(COARSEST), horizon, NEGLECTED[range]));
        int cells = COARSEST << level;
        return evolutions.computeIfAbsent(List.of(range, level), key -> {
            Atoms starts = starts(2 * cells).within(mesh.first(), mesh.last(), INACCURATE);
            return Evolution.of(span.get(), mesh.nodes(cells), starts, times(cells), cells / 4);
        });
    }

    private Atoms starts(int fineness) {
        return diffusion
                .starts(fineness)
                .within(span.get().low().at(), span.get().high().at(), INACCURATE);
    }

    private Estimate estimate(Expr e, Formula formula, Evolution evolution) {
        double[] x = evolution.x();
        double mean = 0;
        double size = 0;
        double doubtful = 0;
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double[] values = null;
        for (Evolution.Reading reading : evolution.readings()) {
            if (values == null || e.dependsOn(Symbol.TIME.name())) {
                values = Arrays.stream(x)
                        .map(place -> formula.at(place, reading.time()))
                        .toArray();
                Arrays.stream(values).filter(Double::isFinite).forEach(range);
                Jumps.smooth(values, x, e.bind(Map.of(Symbol.TIME.name(), reading.time())), diffusion.x());
            }
            double[] p = reading.probabilities();
            requireKept(x, p);
            double lacking = 0;
            for (int i = 0; i < x.length; i++) {
                if (Double.isFinite(values[i])) {
                    mean += reading.weight() * p[i] * values[i];
                    size += reading.weight() * p[i] * Math.abs(values[i]);
                    boolean cutOff = (i == 0 && !span.get().low().isFinite())
                            || (i == x.length - 1 && !span.get().high().isFinite());
                    boolean besideGap = (i > 0 && !Double.isFinite(values[i - 1]))
                            || (i + 1 < x.length && !Double.isFinite(values[i + 1]));
                    doubtful += cutOff || besideGap ? Math.abs(reading.weight() * p[i] * values[i]) : 0;
                } else {
                    lacking += Math.abs(p[i]);
                }
            }
            doubtful += lacking > 1e-5 ? Double.POSITIVE_INFINITY : 0;
        }
        return new Estimate(mean, Math.abs(size), doubtful, range.getMin(), range.getMax());
    }

    private void requireKept(double[] x, double[] p) {
        for (int side : new int[] {-1, 1}) {
            double held = p[side < 0 ? 0 : x.length - 1];
            if (held > 1e-5 && span.get().edge(side) == Span.Edge.UNRULED) {
                throw new NoAnswer(Stretch.NO_RULE);
            }
            if (held > 1e-4 && span.get().edge(side) == Span.Edge.OPEN && x.length > 4 * COARSEST) {
                throw new NoAnswer("some paths run off to infinity before that time");
            }
        }
    }
}
