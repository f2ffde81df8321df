package driftlab.experiment;

import driftlab.expr.Expr;
import java.io.Serializable;

/**
 * One number that the simulation gives for each path.
 *
 * @param name that of its measure, or its own text if only a statistic or a figure uses it
 * @param quantiles whether every path's value is needed, and not just their moments
 * @param stepError whether the paths are run again at half the step
 */
public record Column(String name, Expr value, boolean isMeasure, boolean quantiles, boolean stepError)
        implements Serializable {
    static Column ofMeasure(String name, Expr value) {
        return new Column(name, value, true, false, false);
    }

    /** One that is in no table, and of which only the moments are kept. */
    public static Column unlisted(String name, Expr value) {
        return new Column(name, value, false, false, false);
    }

    Column withQuantiles() {
        return new Column(name, value, isMeasure, true, stepError);
    }

    public Column withStepError() {
        return new Column(name, value, isMeasure, quantiles, true);
    }
}
