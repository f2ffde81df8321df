package driftlab.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Climbs to a local maximum by BOBYQA (Powell 2009), which needs no derivatives and so bears the kinks that a threshold
 * makes. It moves along axes on which a {@link FisherInformation} says the likelihood is round.
 */
final class LocalOptimiser {
    /** The value of an impossible place, on the scale on which {@link #loss} is compressed. */
    private static final double PENALTY = 4;

    private final LogLikelihood likelihood;
    private final FisherInformation information;
    private final ParameterPoint start;
    private final double scale;
    private final List<double[]> axes = new ArrayList<>();
    private final double[] lower;
    private final double[] upper;
    private ParameterPoint best;
    private boolean converged = true;

    /** A change in height of more than {@code scale} counts by its logarithm, lest it wreck the optimiser's model. */
    private LocalOptimiser(
            LogLikelihood likelihood, FisherInformation information, ParameterPoint start, int[] moving, double scale) {
        this.likelihood = likelihood;
        this.information = information;
        this.start = start;
        this.scale = scale;
        best = start;
        // BOBYQA needs two variables, so a lone one gets an idle companion.
        lower = new double[Math.max(2, moving.length)];
        upper = new double[lower.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        int[] inner = Arrays.stream(moving).filter(j -> !isNearBound(j, moving)).toArray();
        for (int j : moving) {
            // One that is near a bound moves along one axis only, so that the optimiser can know the bound.
            boolean near = Arrays.stream(inner).noneMatch(k -> k == j);
            double[] axis = information.ridge(
                    j, Arrays.stream(inner).filter(k -> near || k > j).toArray());
            if (near) {
                lower[axes.size()] = -start.shares()[j] / axis[j];
                upper[axes.size()] = (1 - start.shares()[j]) / axis[j];
            }
            axes.add(axis);
        }
    }

    /** A first climb from afar, which ends after about this many steps. */
    static ParameterPoint roughly(LogLikelihood likelihood, ParameterPoint start, int steps) {
        int size = start.shares().length;
        LocalOptimiser optimiser = new LocalOptimiser(
                likelihood,
                FisherInformation.plain(size),
                start,
                IntStream.range(0, size).toArray(),
                likelihood.rowCount() / 2.0);
        optimiser.run(0.01, steps);
        return optimiser.best;
    }

    /** The top, with the parameters that are not moving held, to a share {@code precision} of a standard error. */
    static LocalOptimiser closely(
            LogLikelihood likelihood,
            FisherInformation information,
            ParameterPoint start,
            int[] moving,
            double precision) {
        LocalOptimiser optimiser = new LocalOptimiser(likelihood, information, start, moving, 100);
        optimiser.run(precision, 40 + 25 * moving.length);
        return optimiser;
    }

    ParameterPoint top() {
        return best;
    }

    boolean converged() {
        return converged;
    }

    private boolean isNearBound(int j, int[] moving) {
        double error =
                information.ridge(j, Arrays.stream(moving).filter(k -> k != j).toArray())[j];
        return Math.min(start.shares()[j], 1 - start.shares()[j]) < 3.5 * error;
    }

    private void run(double precision, int steps) {
        if (axes.isEmpty() || !start.isPossible()) {
            return;
        }
        try {
            new BOBYQAOptimizer(2 * lower.length + 1, 1, precision)
                    .optimize(
                            new MaxEval(steps),
                            new ObjectiveFunction(this::loss),
                            GoalType.MINIMIZE,
                            new InitialGuess(new double[lower.length]),
                            new SimpleBounds(lower, upper));
        } catch (MathIllegalStateException stopped) {
            converged = false;
        }
    }

    private double loss(double[] along) {
        double[] shares = start.shares().clone();
        double outside = axes.size() == 1 ? along[1] * along[1] / 2 : 0;
        for (int j = 0; j < shares.length; j++) {
            for (int a = 0; a < axes.size(); a++) {
                shares[j] += along[a] * axes.get(a)[j];
            }
            double excess =
                    (shares[j] - ParameterPoint.inside(shares[j])) / information.steps()[j];
            outside += excess * excess / 2;
            shares[j] = shares[j] < 1e-12 ? 0 : shares[j] > 1 - 1e-12 ? 1 : shares[j];
        }
        ParameterPoint place = Arrays.equals(shares, best.shares()) ? best : ParameterPoint.of(likelihood, shares);
        best = place.height() > best.height() ? place : best;
        double fall = (start.height() - place.height() + outside) / scale;
        // Only falls are compressed: a climb from afar gains many times the scale, and its top must stay round.
        return fall > 0
                ? Math.min(PENALTY, StrictMath.log(fall + Math.sqrt(1 + fall * fall)))
                : Double.isNaN(fall) ? PENALTY : fall;
    }
}
