package driftlab.theory.kolmogorov;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;

import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.DrawAverages;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Expectations at one time, which may be drawn, from Kolmogorov's forward equation. The grid, the time step and the
 * rules for the draws are refined together until the result stands still. Quantities share the solutions.
 */
public final class Kolmogorov {
    static final String INACCURATE = "the Kolmogorov equation could not be solved to 0.1%";

    private static final String DOUBTFUL = "the expectation may be infinite: it depends on paths that go very far, "
            + "or to where the quantity has no finite value";

    private static final int COARSEST = 100;

    /** What error ends the refining at each level. Each costs four times the last, so the aim is lowered as they go. */
    private static final double[] TOLERANCES = {0, 0, 2e-5, 5e-5, 1e-4, 5e-4};

    /**
     * One way to lay out the grids.
     *
     * @param neglected the share of paths that may be lost at an infinite end
     * @param isMapped whether to difference in the mesh's coordinate, or in x
     */
    private record Layout(double neglected, boolean isMapped) {}

    /** Tried in turn. The second suits quantities that grow very fast, the third paths that cling to a bound. */
    private static final List<Layout> LAYOUTS =
            List.of(new Layout(1e-12, true), new Layout(1e-60, true), new Layout(1e-12, false));

    private record Level(Layout layout, int cells) {}

    private final Diffusion diffusion;
    private final Expr time;
    private final double horizon;
    private final Lazy<ReachableRange> span;
    private final Map<Double, Mesh> meshes = new HashMap<>();
    private final Map<Level, ForwardSolution> evolutions = new HashMap<>();

    public Kolmogorov(Diffusion diffusion, Expr time) {
        this.diffusion = diffusion;
        this.time = time;
        if (time.contains(Symbol.class::isInstance)) {
            throw new NoAnswer("the time of an expectation must not depend on the states or on t");
        }
        if (!Collections.disjoint(time.find(Draw.class), diffusion.start().find(Draw.class))) {
            throw new NoAnswer("the time and the initial value share a draw");
        }
        horizon = Arrays.stream(times(COARSEST).values()).max().orElseThrow();
        span = new Lazy<>(
                () -> ReachableRange.of(diffusion, diffusion.starts(COARSEST).likely(), horizon));
    }

    private DiscreteLaw times(int fineness) {
        return DiscreteLaw.of(time, fineness)
                .within(0, Double.MAX_VALUE, "the time of an expectation must not be negative");
    }

    public double expected(Expr e) {
        if (e.isDrawn()) {
            throw new NoAnswer("it depends on a random draw, which differs from path to path");
        }
        if (horizon == 0) {
            return DrawAverages.mean(
                    e.substitute(Map.of(diffusion.x().name(), diffusion.start(), Symbol.TIME.name(), ZERO)));
        }
        if (span.get().low().at() == span.get().high().at()
                || (diffusion.start() instanceof Constant start
                        && !diffusion.changesWithTime()
                        && diffusion.holds(start.value()))) {
            return DrawAverages.mean(
                    e.substitute(Map.of(diffusion.x().name(), diffusion.start(), Symbol.TIME.name(), time)));
        }
        boolean bounded = span.get().low().isFinite() && span.get().high().isFinite();
        boolean clings = span.get().lower() == ReachableRange.EndCondition.DRIFTS
                || span.get().upper() == ReachableRange.EndCondition.DRIFTS;
        String why = INACCURATE;
        for (Layout layout : LAYOUTS) {
            if ((bounded && layout.equals(LAYOUTS.get(1))) || !(clings || layout.isMapped())) {
                continue;
            }
            GridEstimate estimate = refined(e, layout);
            if (estimate != null && !estimate.isDoubtful()) {
                // What is left when positive and negative parts cancel is rounding.
                double mean = Math.abs(estimate.mean()) < 1e-11 * estimate.size() ? 0 : estimate.mean();
                return Math.max(estimate.least(), Math.min(estimate.most(), mean));
            }
            why = estimate == null ? why : DOUBTFUL;
        }
        throw new NoAnswer(why);
    }

    /** The first estimate that is accurate or plainly doubtful, if there is one. */
    private @Nullable GridEstimate refined(Expr e, Layout layout) {
        GridEstimate before = GridEstimate.of(span.get(), e, solution(layout, 0));
        double changeBefore = Double.POSITIVE_INFINITY;
        for (int level = 1; level < TOLERANCES.length; level++) {
            GridEstimate estimate = GridEstimate.of(span.get(), e, solution(layout, level));
            double change = Math.abs(estimate.mean() - before.mean());
            // Two changes are judged, as one may be small by chance.
            double error = Math.max(change, changeBefore / 8);
            // A probability that is next to nothing need not be known to many digits.
            double allowed = Math.max(TOLERANCES[level] * estimate.size(), estimate.isProbability() ? 1e-8 : 0);
            boolean hopeless = level >= 2 && estimate.doubtful() > before.doubtful() / 4;
            if (estimate.isDoubtful()
                    ? hopeless || level == TOLERANCES.length - 1
                    : error <= allowed && resolves(solution(layout, level - 1))) {
                return estimate;
            }
            before = estimate;
            changeBefore = change;
        }
        return null;
    }

    /** Grids that all miss a narrow barrier would agree with each other. */
    private boolean resolves(ForwardSolution solution) {
        return DoubleStream.of(0, horizon / 2, horizon)
                .mapToObj(diffusion::frozenAt)
                .map(now -> add(now.drift(), now.variance()))
                .distinct()
                .noneMatch(terms -> DiscontinuityCorrection.isHidden(solution.x(), terms, diffusion.x()));
    }

    private ForwardSolution solution(Layout layout, int level) {
        Mesh mesh = meshes.computeIfAbsent(
                layout.neglected(), key -> CoarseDensity.mesh(span.get(), starts(COARSEST), layout.neglected()));
        int cells = COARSEST << level;
        return evolutions.computeIfAbsent(new Level(layout, cells), key -> {
            DiscreteLaw starts = starts(2 * cells).within(mesh.first(), mesh.last(), INACCURATE);
            return ForwardSolution.of(
                    span.get(),
                    new SpatialGrid(mesh.nodes(cells), layout.isMapped() ? mesh.coordinates() : null),
                    starts,
                    times(cells),
                    cells / 4);
        });
    }

    private DiscreteLaw starts(int fineness) {
        return diffusion
                .starts(fineness)
                .within(span.get().low().at(), span.get().high().at(), INACCURATE);
    }
}
