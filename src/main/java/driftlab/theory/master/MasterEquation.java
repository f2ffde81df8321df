package driftlab.theory.master;

import driftlab.expr.Expr;
import driftlab.support.Sorted;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.numeric.Zeros;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** The law of a {@link JumpChain} at a time, by finite state projection (Munsky and Khammash 2006). */
public final class MasterEquation {
    /** The probability that may leave the window. */
    private static final double LEAK = 1e-12;

    private static final double MOST_WORK = 5e8;

    /** With rates that change in time, no step is longer than this share of the whole, so that none leaps a pulse. */
    private static final double LONGEST_STEP = 1e-3;

    private record Law(JumpChain.Window window, double[] probabilities) {}

    private final JumpChain chain;
    private final double time;
    private final boolean changes;
    private final Lazy<Law> law;
    private double work;

    public MasterEquation(JumpChain chain, double time) {
        this.chain = chain;
        this.time = time;
        changes = chain.moves().stream().anyMatch(move -> move.rate().dependsOnTime());
        law = new Lazy<>(() -> chain.widening(64, this::solved));
    }

    public double expected(Expr e) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new NoAnswer("the time must be finite, and not before the start");
        }
        JumpChain.Window window = law.get().window;
        double[] values = chain.values(e, window, time);
        double[] probabilities = law.get().probabilities;
        double size = JumpChain.mean(
                probabilities, Arrays.stream(values).map(Math::abs).toArray());
        double edge = Math.max(
                window.cutBelow() ? Math.abs(values[0]) : 0,
                window.cutAbove() ? Math.abs(values[values.length - 1]) : 0);
        if (edge * LEAK > 1e-4 * size + 1e-9) {
            throw new NoAnswer("the quantity grows so fast that the rarest counts may carry its mean");
        }
        return JumpChain.mean(probabilities, values);
    }

    /** The two last unknowns are what has left the window, and what has met a fault of the model. */
    private Optional<Law> solved(JumpChain.Window window) {
        int n = window.size();
        double[] p = Arrays.copyOf(chain.start(window), n + 2);
        List<Expr> switches = chain.moves().stream()
                .flatMap(move -> Discontinuities.of(move.rate()).stream())
                .filter(e -> e.dependsOnTime() && !e.dependsOn(chain.x().name()))
                .toList();
        double[] stops = Sorted.merged(
                Zeros.of(switches, 0, time).orElseThrow(() -> new NoAnswer("the rates switch too often")),
                new double[] {time});
        double from = 0;
        for (double stop : stops) {
            if (stop - from > 1e-10 * time) {
                try {
                    new DormandPrince54Integrator(0, changes ? LONGEST_STEP * time : time, 1e-14, 1e-8)
                            .integrate(flow(window, from + 1e-11 * time, stop - 1e-11 * time), from, p, stop, p);
                } catch (Leaked wider) {
                    return Optional.empty();
                }
                from = stop;
            }
        }
        if (p[n + 1] > 1e-9) {
            throw new NoAnswer(JumpChain.LEAVES);
        }
        return Optional.of(new Law(window, Arrays.copyOf(p, n))).filter(found -> p[n] <= LEAK);
    }

    /** Rates are read between two times, which keeps a switch at either end out. */
    private FirstOrderDifferentialEquations flow(JumpChain.Window window, double earliest, double latest) {
        int n = window.size();
        List<JumpChain.Move> moves = chain.moves();
        double[][] rates = moves.stream()
                .map(move -> chain.values(move.rate(), window, earliest))
                .toArray(double[][]::new);
        return new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return n + 2;
            }

            @Override
            public void computeDerivatives(double t, double[] p, double[] change) {
                if (p[n] > 1e3 * LEAK) {
                    throw new Leaked();
                }
                work += (n + 10.0) * (moves.size() + 6) * (changes ? 8 : 1);
                if (work > MOST_WORK) {
                    throw new NoAnswer("the master equation would take too long, as the counts or the rates are large");
                }
                Arrays.fill(change, 0);
                for (int m = 0; m < moves.size(); m++) {
                    Expr rate = moves.get(m).rate();
                    move(
                            window,
                            moves.get(m).size(),
                            changes && rate.dependsOnTime()
                                    ? chain.values(rate, window, Math.max(earliest, Math.min(latest, t)))
                                    : rates[m],
                            p,
                            change);
                }
            }
        };
    }

    private void move(JumpChain.Window window, int size, double[] rates, double[] p, double[] change) {
        int n = window.size();
        for (int k = 0; k < n; k++) {
            boolean sound = rates[k] > -1e-9 && rates[k] < Double.POSITIVE_INFINITY;
            double flux = (sound ? rates[k] : 1 / time) * p[k];
            int to = k + size;
            change[k] -= flux;
            change[
                    !sound
                            ? n + 1
                            : to >= 0 && to < n
                                    ? to
                                    : window.first() + to < chain.low() || window.first() + to > chain.high()
                                            ? n + 1
                                            : n] += flux;
        }
    }

    /** Ends the work on a window that has proved too narrow. */
    private static final class Leaked extends RuntimeException {
        Leaked() {
            super(null, null, false, false);
        }
    }
}
