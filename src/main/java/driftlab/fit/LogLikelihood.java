package driftlab.fit;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of some data, as a function of each free parameter's share of its range. Threads may share it. */
public interface LogLikelihood {
    List<Fit.Estimate> free();

    int rowCount();

    /** Its terms, one for each row or block of rows. Null if some row is impossible. */
    double @Nullable [] ofRows(double[] shares);

    /** Minus infinity if some row is impossible. */
    default double total(double[] shares) {
        double[] rows = ofRows(shares);
        return rows == null ? Double.NEGATIVE_INFINITY : Arrays.stream(rows).sum();
    }

    default FisherInformation information(double[] shares) {
        return FisherInformation.at(this, shares);
    }

    /** The variance of the sum of a value from each row, by which intervals are widened; 0 where they are not. */
    default double varianceOfSum(double[] values) {
        return 0;
    }

    /** Whether it has no kinks from interpolation, so that tops and the ends of intervals are worth finding closely. */
    default boolean isSmooth() {
        return true;
    }
}
