package driftlab.theory.numeric;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A law as weighted values: a quadrature rule for the draws in an expression. */
public record DiscreteLaw(double[] values, double[] weights) {
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    /** A rule that converges to the law as its fineness grows, which is about the number of values for one draw. */
    public static DiscreteLaw of(Expr e, int fineness) {
        List<Draw> draws = List.copyOf(e.find(Draw.class));
        if (draws.size() > 3) {
            int count = 16 * fineness;
            return new DiscreteLaw(
                            IntStream.range(0, count)
                                    .mapToDouble(trial -> DrawAverages.sample(e, trial))
                                    .toArray(),
                            DoubleStream.generate(() -> 1.0 / count)
                                    .limit(count)
                                    .toArray())
                    .checked();
        }
        int each = draws.size() < 2 ? fineness : (int) StrictMath.pow(200.0 * fineness, 1.0 / draws.size());
        List<Formula> formulas = new ArrayList<>();
        for (Draw draw : draws) {
            formulas.add(new Formula(draw.first(), draws));
            formulas.add(new Formula(draw.second(), draws));
        }
        formulas.add(new Formula(e, draws));
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        new Object() {
            private final double[] drawn = new double[draws.size()];

            void visit(int depth, double weight) {
                double first = formulas.get(2 * depth).at(drawn);
                if (depth == drawn.length) {
                    values.add(first);
                    weights.add(weight);
                    return;
                }
                DiscreteLaw rule = of(
                        draws.get(depth).law(),
                        first,
                        formulas.get(2 * depth + 1).at(drawn),
                        each);
                for (int i = 0; i < rule.size(); i++) {
                    drawn[depth] = rule.values[i];
                    visit(depth + 1, weight * rule.weights[i]);
                }
            }
        }.visit(0, 1);
        return new DiscreteLaw(values.build().toArray(), weights.build().toArray()).checked();
    }

    private static DiscreteLaw of(Draw.Law law, double a, double b, int fineness) {
        if (!law.accepts(a, b)) {
            throw new NoAnswer("the arguments of " + law.spelling() + " name no law");
        }
        if (law.counts() && law != Draw.Law.INTEGERS) {
            return listed(law, a, b);
        }
        boolean byScore = law != Draw.Law.INTEGERS && law != Draw.Law.UNIFORM;
        boolean listed = law == Draw.Law.INTEGERS && b - a < 8 * fineness;
        int count = listed ? (int) (b - a + 1) : fineness + fineness % 2;
        double[] values = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            // Pairs of Gauss points; for a normal law the midpoint rule is better still.
            double share = (2 * Math.floorDiv(i, 2) + 1 + (i % 2 == 0 ? -2 : 2) * GAUSS) / count;
            double z = 16 * (i + 0.5) / count - 8;
            values[i] = listed ? a + i : byScore ? law.atNormalScore(a, b, z) : law.quantile(a, b, share);
            weights[i] = byScore ? StrictMath.exp(-z * z / 2) : 1;
        }
        double total = Arrays.stream(weights).sum();
        return new DiscreteLaw(
                values, Arrays.stream(weights).map(w -> w / total).toArray());
    }

    /** All the values of a law that counts, but for its far tails. */
    public static DiscreteLaw listed(Draw.Law law, double a, double b) {
        double first = law.quantile(a, b, 1e-14);
        double count = law.quantile(a, b, 1 - 1e-14) - first + 1;
        if (!(count <= 1e6)) {
            throw new NoAnswer("it would have to be averaged over more than a million whole numbers");
        }
        return new DiscreteLaw(
                Vectors.of((int) count, i -> first + i),
                Vectors.of((int) count, i -> law.probability(a, b, first + i)));
    }

    private DiscreteLaw checked() {
        return within(-Double.MAX_VALUE, Double.MAX_VALUE, "an initial value or a time is not a finite number");
    }

    int size() {
        return values.length;
    }

    /** The atoms in a range, which must hold all but a negligible share. */
    public DiscreteLaw within(double low, double high, String otherwise) {
        int[] kept = IntStream.range(0, size())
                .filter(i -> values[i] >= low && values[i] <= high)
                .toArray();
        double[] keptWeights = Arrays.stream(kept).mapToDouble(i -> weights[i]).toArray();
        if (Arrays.stream(keptWeights).sum() < 1 - 1e-6) {
            throw new NoAnswer(otherwise);
        }
        return new DiscreteLaw(Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(), keptWeights);
    }

    /** The distinct values that are not vanishingly rare, rising. */
    public double[] likely() {
        return IntStream.range(0, size())
                .filter(i -> weights[i] > 1e-10)
                .mapToDouble(i -> values[i] + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Weights on rising nodes that give the same mean to every piecewise polynomial of a degree. */
    public double[] spreadOn(double[] nodes, int degree) {
        double[] spread = new double[nodes.length];
        for (int k = 0; k < size(); k++) {
            Stencil stencil = Stencil.around(nodes, values[k], degree);
            for (int j = 0; j <= degree; j++) {
                spread[stencil.first() + j] += weights[k] * stencil.weights()[j];
            }
        }
        return spread;
    }
}
