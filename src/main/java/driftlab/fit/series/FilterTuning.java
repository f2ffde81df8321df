package driftlab.fit.series;

import driftlab.data.SampleValues;
import driftlab.equation.Equation;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Valuation;
import driftlab.fit.Fit;
import driftlab.fit.filter.Filter;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the step and the number of particles of a filter that simulates, where the script leaves them open. */
record FilterTuning(Fit.Series line, SeriesModel model) {
    static final int FEWEST_PARTICLES = 256;
    static final int REPLICATES = 8;

    private static final int MOST_PARTICLES = 16_384;

    /** The standard deviation of a log-likelihood that is aimed at, and that which will do where runs are dear. */
    private static final double NOISE = 0.5;

    private static final double BEARABLE_NOISE = 1.2;

    /** Steps and events of all particles, for each row, beyond which no more particles are taken. A tenth is dear. */
    private static final double MOST_WORK_PER_ROW = 4e5;

    private static final double MOST_STEPS_PER_ROW = 512;

    record Tuned(SeriesLikelihood likelihood, double error) {}

    /** A quarter of the usual gap, or less where the equation is stiff at the start over much of the ranges. */
    Filter.Effort first() {
        double[] gaps = model.members().stream()
                .map(SeriesModel.Member::trajectory)
                .flatMapToDouble(series -> IntStream.range(0, series.size())
                        .mapToDouble(
                                row -> series.times()[row] - (row == 0 ? series.start() : series.times()[row - 1])))
                .filter(gap -> gap > 0)
                .toArray();
        double gap = gaps.length == 0 ? 1 : new SampleValues(gaps).quantile(0.5);
        Equation equation = model.first().equation();
        List<Expr> decays = IntStream.range(0, equation.size())
                .mapToObj(i ->
                        Derivative.of(equation.drift().get(i), equation.names().get(i)))
                .toList();
        double rate = new SampleValues(model.probes().stream()
                        .mapToDouble(shares -> {
                            Valuation start = Equation.typical(equation.start(model.first()
                                    .problem()
                                    .parameters()
                                    .given(model.values(model.members().get(0), shares))));
                            return decays.stream()
                                    .mapToDouble(decay -> Math.abs(decay.evaluate(start)))
                                    .filter(Double::isFinite)
                                    .max()
                                    .orElse(0);
                        })
                        .toArray())
                .quantile(0.8);
        double parts = Integer.highestOneBit((int) Math.max(4, Math.min(32, rate * gap)));
        return new Filter.Effort(
                line.particles() > 0 ? line.particles() : FEWEST_PARTICLES,
                line.step() > 0 ? line.step() : gap / parts,
                true);
    }

    boolean takesSteps() {
        return model.method() != Filter.Method.KALMAN
                && !model.first().problem().timing().isExact();
    }

    /** Halves the step until its bias is below so many standard errors. The error is the bias that is left. */
    Tuned step(SeriesLikelihood likelihood, double[] shares, double tolerance) {
        Filter.Effort effort = likelihood.effort();
        double step = effort.step();
        double bias = 0;
        while (takesSteps()) {
            bias = likelihood
                    .with(new Filter.Effort(4 * FEWEST_PARTICLES, step, false))
                    .stepBias(shares);
            if (bias < tolerance || !mayShorten(step)) {
                break;
            }
            step /= 2;
        }
        return new Tuned(likelihood.with(new Filter.Effort(effort.particles(), step, effort.isRough())), bias);
    }

    boolean mayShorten(double step) {
        return line.step() == 0
                && takesSteps()
                && duration() / step
                        < rows() * MOST_STEPS_PER_ROW * (model.method() == Filter.Method.TRAJECTORY ? 8 : 0.5);
    }

    /** Takes more particles until the noise is low. The error is the standard deviation of a log-likelihood. */
    Tuned particles(SeriesLikelihood start, double[] shares) {
        double step = start.effort().step();
        double work = (takesSteps() ? duration() / step : 0)
                        * Math.max(1, model.first().equation().size() / 2.0)
                + model.members().stream()
                        .limit(1)
                        .mapToDouble(member -> 3
                                * member.model()
                                        .planned()
                                        .jumps(
                                                model.values(member, shares),
                                                member.trajectory().end()
                                                        - member.trajectory().start())
                                * model.members().size())
                        .sum();
        double affordable = MOST_WORK_PER_ROW * Math.max(250, rows()) / work;
        double most = Math.min(MOST_PARTICLES, affordable);
        for (int particles = start.effort().particles(); ; ) {
            SeriesLikelihood likelihood = start.with(new Filter.Effort(particles, step, false));
            double noise = new SampleValues(likelihood.replicates(shares, REPLICATES)).sd();
            if (noise < (20 * particles < affordable ? NOISE : BEARABLE_NOISE)
                    || line.particles() > 0
                    || 2 * particles > most) {
                return new Tuned(likelihood, noise);
            }
            particles *= noise > 2 * BEARABLE_NOISE && 4 * particles <= most ? 4 : 2;
        }
    }

    private double duration() {
        return model.members().stream()
                .mapToDouble(member ->
                        member.trajectory().end() - member.trajectory().start())
                .sum();
    }

    private int rows() {
        return model.members().stream()
                .mapToInt(member -> member.trajectory().size())
                .sum();
    }
}
