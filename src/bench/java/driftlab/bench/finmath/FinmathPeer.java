package driftlab.bench.finmath;

import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.montecarlo.model.AbstractProcessModel;
import net.finmath.montecarlo.model.ProcessModel;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.montecarlo.process.MonteCarloProcess;
import net.finmath.stochastic.RandomVariable;
import net.finmath.stochastic.Scalar;
import net.finmath.time.TimeDiscretizationFromArray;

/** The workloads in finmath-lib: its own Heston model, and process models for the other two. */
public final class FinmathPeer {
    private static final RandomVariable ZERO = new Scalar(0);

    private FinmathPeer() {}

    /** Takes a workload and a number of paths, and prints the nanoseconds per step, the answer and its error. */
    public static void main(String[] args) {
        int paths = Integer.parseInt(args[1]);
        solve(args[0], paths / 4);
        System.out.println(solve(args[0], paths));
        System.exit(0);
    }

    private static String solve(String workload, int paths) {
        return switch (workload) {
            case "fold" -> timed(fold(), paths, 10_000, 0.001, 0, x -> x);
            case "chain" -> timed(chain(), paths, 500, 0.01, 4, x -> x);
            default ->
                timed(
                        new HestonModel(100, 0.05, 0.2, 0.05, 0.04, 2, 0.3, -0.7, HestonModel.Scheme.FULL_TRUNCATION),
                        paths,
                        500,
                        0.002,
                        0,
                        s -> s.sub(100).floor(0));
        };
    }

    private static String timed(
            ProcessModel model, int paths, int steps, double dt, int state, UnaryOperator<RandomVariable> answer) {
        long start = System.nanoTime();
        var times =
                new TimeDiscretizationFromArray(IntStream.rangeClosed(0, steps).mapToDouble(n -> n * dt), dt / 1000);
        var noise = new BrownianMotionFromMersenneRandomNumbers(
                times, Math.max(model.getNumberOfFactors(), model.getNumberOfComponents()), paths, 1);
        RandomVariable answers =
                answer.apply(new EulerSchemeFromProcessModel(model, noise).getProcessValue(steps, state));
        return (System.nanoTime() - start) / ((double) paths * steps) + " " + answers.getAverage() + " "
                + answers.getStandardError();
    }

    private static ProcessModel fold() {
        UnaryOperator<RandomVariable> meetings = x -> x.mult(x.bus(100)).mult(0.01);
        return new Equation(
                1,
                1,
                50,
                x -> new RandomVariable[] {meetings.apply(x[0]).mult(3).sub(x[0])},
                (i, x) -> new RandomVariable[] {meetings.apply(x[0])});
    }

    private static ProcessModel chain() {
        BiFunction<Integer, RandomVariable[], RandomVariable> arriving = (i, x) -> i == 0 ? new Scalar(200) : x[i - 1];
        return new Equation(
                20,
                21,
                100,
                x -> {
                    RandomVariable[] drift = new RandomVariable[20];
                    Arrays.setAll(drift, i -> arriving.apply(i, x).sub(x[i]));
                    return drift;
                },
                (i, x) -> {
                    RandomVariable[] row = new RandomVariable[21];
                    Arrays.fill(row, ZERO);
                    row[i] = arriving.apply(i, x).floor(0).sqrt();
                    row[i + 1] = x[i].floor(0).sqrt().mult(-1);
                    return row;
                });
    }

    /** A process model from its drift and its rows of noise. */
    private static final class Equation extends AbstractProcessModel {
        private final int states;
        private final int factors;
        private final double start;
        private final UnaryOperator<RandomVariable[]> drift;
        private final BiFunction<Integer, RandomVariable[], RandomVariable[]> noise;

        Equation(
                int states,
                int factors,
                double start,
                UnaryOperator<RandomVariable[]> drift,
                BiFunction<Integer, RandomVariable[], RandomVariable[]> noise) {
            this.states = states;
            this.factors = factors;
            this.start = start;
            this.drift = drift;
            this.noise = noise;
        }

        @Override
        public int getNumberOfComponents() {
            return states;
        }

        @Override
        public int getNumberOfFactors() {
            return factors;
        }

        @Override
        public RandomVariable applyStateSpaceTransform(
                MonteCarloProcess process, int time, int state, RandomVariable x) {
            return x;
        }

        @Override
        public RandomVariable applyStateSpaceTransformInverse(
                MonteCarloProcess process, int time, int state, RandomVariable x) {
            return x;
        }

        @Override
        public RandomVariable[] getInitialState(MonteCarloProcess process) {
            RandomVariable[] initial = new RandomVariable[states];
            Arrays.fill(initial, new Scalar(start));
            return initial;
        }

        @Override
        public RandomVariable getNumeraire(MonteCarloProcess process, double time) {
            return new Scalar(1);
        }

        @Override
        public RandomVariable[] getDrift(
                MonteCarloProcess process, int time, RandomVariable[] x, RandomVariable[] predicted) {
            return drift.apply(x);
        }

        @Override
        public RandomVariable[] getFactorLoading(MonteCarloProcess process, int time, int state, RandomVariable[] x) {
            return noise.apply(state, x);
        }

        @Override
        public RandomVariable getRandomVariableForConstant(double value) {
            return new Scalar(value);
        }

        @Override
        public ProcessModel getCloneWithModifiedData(Map<String, Object> changes) {
            return this;
        }
    }
}
