package driftlab.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of each row. Between knots, the mean, the standard deviation and the log-density of the
 * standardised value are each interpolated, so a law that only shifts and stretches evenly is followed exactly.
 *
 * @param counted the rows that count; the others must still be possible
 */
record Likelihood(Predictor predictor, InputGrid grid, IntPredicate counted) implements LogLikelihood {
    private static final int ROWS_WORTH_A_TABLE = 60;

    /** What is wanted of a row, from its law's mean and standard deviation and its standardised log-density. */
    private interface Reading {
        double of(double mean, double sd, double logDensity);
    }

    Likelihood(Predictor predictor, InputGrid grid) {
        this(predictor, grid, row -> true);
    }

    Likelihood on(InputGrid other) {
        return new Likelihood(predictor, other, counted);
    }

    /** Refines the grid and climbs, by turns. The start must be possible. */
    static LikelihoodMaximum<Likelihood> maximum(Likelihood start, double[] shares) {
        return LikelihoodMaximum.from(start, shares, GridRefinement::around);
    }

    @Override
    public List<Fit.Estimate> free() {
        return predictor.free();
    }

    @Override
    public boolean isSmooth() {
        return false;
    }

    @Override
    public int rowCount() {
        return grid.rows().size();
    }

    @Override
    public double varianceOfSum(double[] values) {
        return grid.rows().blocks().varianceOfSum(values);
    }

    @Override
    public double @Nullable [] ofRows(double[] shares) {
        return read(shares, (mean, sd, logDensity) -> logDensity - StrictMath.log(sd));
    }

    double[] means(double[] shares) {
        return Objects.requireNonNull(read(shares, (mean, sd, logDensity) -> mean));
    }

    double[] sds(double[] shares) {
        return Objects.requireNonNull(read(shares, (mean, sd, logDensity) -> sd));
    }

    private double @Nullable [] read(double[] shares, Reading reading) {
        try {
            grid.real().stream()
                    .forEach(knot -> predictor.parameters(shares, grid.knots().get(knot)));
            @Nullable StandardDensity[] laws = new StandardDensity[grid.knots().size()];
            IntStream.range(0, laws.length).parallel().forEach(knot -> laws[knot] = law(shares, knot));
            double[] values = new double[grid.rows().size()];
            grid.cells().parallelStream().forEach(cell -> fill(values, cell, laws, shares, reading));
            return Double.isFinite(Arrays.stream(values).sum()) ? values : null;
        } catch (ZeroLikelihood e) {
            return null;
        }
    }

    private @Nullable StandardDensity law(double[] shares, int knot) {
        try {
            return new StandardDensity(
                    predictor.at(shares, grid.knots().get(knot)), grid.readers()[knot] > ROWS_WORTH_A_TABLE);
        } catch (ZeroLikelihood e) {
            if (grid.real().get(knot)) {
                throw e;
            }
            return null;
        }
    }

    private void fill(
            double[] values, InputGrid.Cell cell, @Nullable StandardDensity[] laws, double[] shares, Reading reading) {
        StandardDensity[] corners = Arrays.stream(cell.knots())
                .mapToObj(knot -> laws[knot])
                .filter(Objects::nonNull)
                .toArray(StandardDensity[]::new);
        double[][] weights = cell.weights();
        for (int m = 0; m < cell.rows().length; m++) {
            int row = cell.rows()[m];
            double y = grid.rows().values()[row];
            if (corners.length < weights.length) {
                NormalMixture own = predictor.at(shares, grid.rows().inputsOf(row));
                values[row] = counted.test(row)
                        ? reading.of(own.centre, own.spread, own.logDensity(y) + StrictMath.log(own.spread))
                        : 0;
            } else if (counted.test(row)) {
                double mean = 0;
                double sd = 0;
                for (int c = 0; c < corners.length; c++) {
                    mean += weights[c][m] * corners[c].law.centre;
                    sd += weights[c][m] * corners[c].law.spread;
                }
                double logDensity = 0;
                for (int c = 0; c < corners.length; c++) {
                    logDensity += weights[c][m] * corners[c].at((y - mean) / sd);
                }
                values[row] = reading.of(mean, sd, logDensity);
            }
        }
    }
}
