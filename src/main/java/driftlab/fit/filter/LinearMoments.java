package driftlab.fit.filter;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The mean and covariance of dx = (A x + c) dt + G dW, as time goes on. One thread uses it. */
final class LinearMoments {
    private static final int MOST_KEPT = 1024;
    private static final int TAYLOR_TERMS = 13;

    /** Over one gap, x becomes {@code map x + shift}, and gains a normal error with this covariance. */
    private record Propagator(DMatrixRMaj map, DMatrixRMaj shift, DMatrixRMaj covariance) {}

    final DMatrixRMaj mean;
    final DMatrixRMaj covariance;

    private final int size;
    private final List<AffineForm.Bound> drift;
    private final List<AffineForm.Bound> noise;
    private final boolean isSteady;
    private final double scale;
    private final DMatrixRMaj slopes;
    private final DMatrixRMaj constants;
    private final DMatrixRMaj loadings;
    private final DMatrixRMaj spread;
    private final DMatrixRMaj column;
    private final DMatrixRMaj square;
    private final Map<Long, Propagator> propagators = new HashMap<>();

    /** {@code noise} gives the rows of G as slopes, and {@code scale} the size of a change that matters. */
    LinearMoments(
            List<AffineForm.Bound> drift, List<AffineForm.Bound> noise, int sources, boolean isSteady, double scale) {
        this.drift = drift;
        this.noise = noise;
        this.isSteady = isSteady;
        this.scale = scale;
        size = drift.size();
        mean = new DMatrixRMaj(size, 1);
        constants = mean.createLike();
        column = mean.createLike();
        covariance = new DMatrixRMaj(size, size);
        slopes = covariance.createLike();
        spread = covariance.createLike();
        square = covariance.createLike();
        loadings = new DMatrixRMaj(size, Math.max(1, sources));
        readCoefficients(0);
    }

    /** The coefficients must not switch between the two times. */
    void advance(double from, double until) {
        if (!isSteady) {
            integrate(from, until);
            return;
        }
        if (propagators.size() > MOST_KEPT) {
            propagators.clear();
        }
        // Gaps that differ by rounding alone share a propagator.
        Propagator step = propagators.computeIfAbsent(
                Double.doubleToLongBits(until - from) >> 12, key -> propagator(until - from));
        apply(step, mean, covariance);
    }

    private void apply(Propagator step, DMatrixRMaj vector, DMatrixRMaj matrix) {
        CommonOps_DDRM.mult(step.map, vector, column);
        CommonOps_DDRM.add(column, step.shift, vector);
        CommonOps_DDRM.mult(step.map, matrix, square);
        matrix.setTo(step.covariance);
        CommonOps_DDRM.multAddTransB(square, step.map, matrix);
    }

    /** Taylor's series over a short time, which is then doubled. Unlike Van Loan's exponential it bears any stiffness. */
    private Propagator propagator(double gap) {
        int doublings = Math.max(0, Math.min(200, Math.getExponent(NormOps_DDRM.fastNormF(slopes) * gap) + 4));
        double h = Math.scalb(gap, -doublings);
        Propagator sum = new Propagator(CommonOps_DDRM.identity(size), mean.createLike(), covariance.createLike());
        for (int k = TAYLOR_TERMS; k >= 1; k--) {
            CommonOps_DDRM.mult(h / k, slopes, sum.map, square);
            CommonOps_DDRM.add(CommonOps_DDRM.identity(size), square, sum.map);
            CommonOps_DDRM.mult(slopes, sum.shift, column);
            CommonOps_DDRM.add(h / k, constants, h / k, column, sum.shift);
            lyapunov(sum.covariance.data, 0, sum.covariance.data, 0);
            CommonOps_DDRM.scale(h / k, sum.covariance);
        }
        for (int n = 0; n < doublings; n++) {
            Propagator twice = new Propagator(
                    CommonOps_DDRM.mult(sum.map, sum.map, null), sum.shift.copy(), sum.covariance.copy());
            apply(sum, twice.shift, twice.covariance);
            sum = twice;
        }
        return sum;
    }

    /** Writes A P + P A' + G G'. */
    private void lyapunov(double[] p, int from, double[] result, int to) {
        CommonOps_DDRM.mult(
                slopes, DMatrixRMaj.wrap(size, size, Arrays.copyOfRange(p, from, from + size * size)), square);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                result[to + i * size + j] = square.unsafe_get(i, j) + square.unsafe_get(j, i) + spread.unsafe_get(i, j);
            }
        }
    }

    private void readCoefficients(double time) {
        for (int i = 0; i < size; i++) {
            constants.data[i] = drift.get(i).fill(time, slopes.data, i * size);
            noise.get(i).fill(time, loadings.data, i * loadings.numCols);
        }
        CommonOps_DDRM.multTransB(loadings, loadings, spread);
    }

    private void integrate(double from, double until) {
        double gap = until - from;
        double[] moments = Vectors.of(size + size * size, n -> n < size ? mean.data[n] : covariance.data[n - size]);
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(
                1e-12 * gap,
                gap,
                Vectors.of(moments.length, n -> n < size ? 1e-10 * scale : 1e-13 * scale * scale),
                Vectors.of(moments.length, n -> 1e-9));
        integrator.setMaxEvaluations(50_000);
        integrator.setInitialStepSize(gap);
        try {
            integrator.integrate(
                    new FirstOrderDifferentialEquations() {
                        @Override
                        public int getDimension() {
                            return moments.length;
                        }

                        @Override
                        public void computeDerivatives(double elapsed, double[] y, double[] rates) {
                            // A switch at either end belongs to the other side of it.
                            double margin = Math.max(1e-11 * gap, 2 * Math.ulp(until));
                            readCoefficients(Math.max(from + margin, Math.min(until - margin, from + elapsed)));
                            for (int i = 0; i < size; i++) {
                                rates[i] = constants.data[i];
                                for (int j = 0; j < size; j++) {
                                    rates[i] += slopes.unsafe_get(i, j) * y[j];
                                }
                            }
                            lyapunov(y, size, rates, size);
                        }
                    },
                    0,
                    moments,
                    gap,
                    moments);
        } catch (MathIllegalStateException | MathIllegalArgumentException tooStiff) {
            Arrays.fill(moments, Double.NaN);
        }
        System.arraycopy(moments, 0, mean.data, 0, size);
        System.arraycopy(moments, size, covariance.data, 0, size * size);
    }
}
