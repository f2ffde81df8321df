package driftlab.theory.master;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The stationary law and the mean first-passage times of a {@link JumpChain} that moves by one at a time. */
public final class BirthDeath {
    private static final int FIRST_MARGIN = 4096;

    /** The rates of a window. A fault of the model is NaN. */
    private record Rates(double[] up, double[] down) {}

    private record Law(JumpChain.Window window, double[] probabilities) {}

    private final JumpChain chain;
    private final Lazy<Law> law;

    public BirthDeath(JumpChain chain) {
        this.chain = chain;
        if (chain.moves().stream().anyMatch(move -> Math.abs(move.size()) > 1)) {
            throw new NoAnswer("it needs a count that moves by one at a time; expected(time, e) takes any jumps");
        }
        if (chain.moves().stream().anyMatch(move -> move.rate().dependsOnTime())) {
            throw new NoAnswer("a rate depends on the time t");
        }
        law = new Lazy<>(() -> chain.widening(FIRST_MARGIN, this::stationary));
    }

    public double mean(Expr e) {
        return mean(values(e));
    }

    public double variance(Expr e) {
        double[] values = values(e);
        double mean = mean(values);
        return mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray());
    }

    public double quantile(Expr e, double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new NoAnswer("the probability of a quantile must lie strictly between 0 and 1");
        }
        double[] values = values(e);
        double[] p = law.get().probabilities;
        double below = 0;
        double found = Double.NaN;
        for (int k : IntStream.range(0, p.length)
                .filter(state -> p[state] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> values[state]))
                .toList()) {
            found = below < probability - 1e-13 ? values[k] : found;
            below += p[k];
        }
        return found;
    }

    /** It has settled when twice the window gives the same. */
    public double meanFirstTime(Expr condition) {
        double[] last = {Double.NaN};
        return chain.widening(FIRST_MARGIN, window -> {
            double before = last[0];
            last[0] = JumpChain.mean(
                    chain.start(window), firstTimes(window, chain.values(condition, window, Double.NaN)));
            if (!Double.isFinite(last[0])) {
                throw new NoAnswer(
                        Double.isNaN(last[0])
                                ? JumpChain.LEAVES
                                : "the mean is infinite, as some paths never meet the condition");
            }
            return Optional.of(last[0]).filter(time -> window.isWhole() || Math.abs(time - before) <= 1e-9 * time);
        });
    }

    private double[] values(Expr e) {
        return chain.values(e, law.get().window, Double.NaN);
    }

    private double mean(double[] values) {
        double[] p = law.get().probabilities;
        double edges = (law.get().window.cutBelow() && p[0] > 0 ? p[0] * Math.abs(values[0]) : 0)
                + (law.get().window.cutAbove() && p[p.length - 1] > 0
                        ? p[p.length - 1] * Math.abs(values[p.length - 1])
                        : 0);
        if (edges * p.length
                > 1e-8 * JumpChain.mean(p, Arrays.stream(values).map(Math::abs).toArray())) {
            throw new NoAnswer("the tail of the stationary law is too heavy for that moment");
        }
        return JumpChain.mean(p, values);
    }

    /** Elimination without a subtraction (Grassmann, Taksar and Heyman 1985), so that huge times keep their digits. */
    private double[] firstTimes(JumpChain.Window window, double[] targets) {
        Rates rates = rates(window);
        int n = window.size();
        double[] rises = new double[n];
        double[] times = new double[n];
        double ends = 0;
        for (int k = 0; k < n; k++) {
            if (targets[k] != 0) {
                ends = 1;
                continue;
            }
            double down = rates.down[k];
            double out = rates.up[k] + down * ends;
            times[k] = (1 + (k > 0 && down != 0 ? down * times[k - 1] : 0)) / out;
            rises[k] = out == 0 ? 0 : rates.up[k] / out;
            ends = out == 0 ? 1 : down * ends / out;
        }
        for (int k = n - 2; k >= 0; k--) {
            times[k] += rises[k] == 0 ? 0 : rises[k] * times[k + 1];
        }
        return times;
    }

    /** By detailed balance, on the one closed set of states that paths can reach. */
    private Optional<Law> stationary(JumpChain.Window window) {
        Rates rates = rates(window);
        double[] start = chain.start(window);
        int n = window.size();
        boolean[] reached = new boolean[n];
        for (int k = 0; k < n; k++) {
            reached[k] = start[k] > 0 || (k > 0 && reached[k - 1] && rates.up[k - 1] > 0);
        }
        for (int k = n - 2; k >= 0; k--) {
            reached[k] |= reached[k + 1] && rates.down[k + 1] > 0;
        }
        if (IntStream.range(0, n).anyMatch(k -> reached[k] && Double.isNaN(rates.up[k] + rates.down[k]))) {
            throw new NoAnswer(JumpChain.LEAVES);
        }
        List<int[]> closed = new ArrayList<>();
        for (int first = 0, k = 0; k < n; k++) {
            if (k == n - 1 || !(rates.up[k] > 0 && rates.down[k + 1] > 0)) {
                if (reached[k] && rates.down[first] == 0 && rates.up[k] == 0) {
                    closed.add(new int[] {first, k});
                }
                first = k + 1;
            }
        }
        int first = closed.get(0)[0];
        int last = closed.get(closed.size() - 1)[1];
        boolean openBelow = window.cutBelow() && first == 0;
        boolean openAbove = window.cutAbove() && last == n - 1;
        if (closed.size() > 1 || first == last) {
            if (openBelow || openAbove) {
                return Optional.empty();
            }
            throw new NoAnswer(
                    closed.size() > 1
                            ? "the long run differs from path to path"
                            : "every path ends at " + chain.x() + " = " + (window.first() + first));
        }
        double[] logs = new double[n];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        logs[first] = 0;
        for (int k = first; k < last; k++) {
            logs[k + 1] = logs[k] + StrictMath.log(rates.up[k] / rates.down[k + 1]);
        }
        double peak = Arrays.stream(logs).max().orElseThrow();
        double total =
                Arrays.stream(logs).map(log -> StrictMath.exp(log - peak)).sum();
        double[] p = Arrays.stream(logs)
                .map(log -> StrictMath.exp(log - peak) / total)
                .toArray();
        boolean settled = (!openBelow || (p[0] * n < 1e-14 && isDrivenBack(window.first(), -1)))
                && (!openAbove || (p[n - 1] * n < 1e-14 && isDrivenBack(window.first() + n, 1)));
        return Optional.of(new Law(window, p)).filter(found -> settled);
    }

    /** Whether the rates point inward far beyond a window too, where a second mode could lie. */
    private boolean isDrivenBack(long edge, int side) {
        Formula outward = new Formula(
                Exprs.sum(chain.moves().stream().map(move -> Exprs.multiply(side * move.size(), move.rate()))),
                List.of(chain.x()));
        return IntStream.range(0, 120)
                .mapToDouble(k -> (double) edge + side * Math.rint(StrictMath.pow(2, k / 4.0)))
                .allMatch(x -> x < chain.low() || x > chain.high() || outward.applyAsDouble(x) <= 0);
    }

    private Rates rates(JumpChain.Window window) {
        IntFunction<double[]> total = size -> Arrays.stream(chain.values(
                        Exprs.sum(chain.moves().stream()
                                .filter(move -> move.size() == size)
                                .map(JumpChain.Move::rate)),
                        window,
                        Double.NaN))
                .map(rate -> rate > -1e-9 && Double.isFinite(rate) ? Math.max(0, rate) : Double.NaN)
                .toArray();
        double[] up = total.apply(1);
        double[] down = total.apply(-1);
        down[0] = window.cutBelow() || down[0] == 0 ? 0 : Double.NaN;
        up[up.length - 1] = window.cutAbove() || up[up.length - 1] == 0 ? 0 : Double.NaN;
        return new Rates(up, down);
    }
}
