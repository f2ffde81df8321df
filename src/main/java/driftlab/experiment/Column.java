package driftlab.experiment;

import driftlab.expr.Expr;
import java.io.Serializable;

/**
 * One number that the simulation gives for each path.
 *
 * @param name that of its measure or record, or its own text if only a statistic or a figure uses it
 * @param quantiles whether every path's value is needed, and not just their moments
 * @param stepError whether the paths are run again at half the step
 */
public record Column(String name, Expr value, Purpose purpose, boolean quantiles, boolean stepError)
        implements Serializable {
    public enum Purpose {
        MEASURE,
        /** A statistic or a figure uses it. */
        STATISTIC,
        /** A recorded quantity at the end time, by which its tails are judged. */
        END_OF_RECORD,
        /** 1 where the result of that name would differ if events that did not happen came after the end. */
        CENSORING,
        /** 1 where a state with Langevin noise is a low count, at the start or at the end. */
        LOW_COUNT,
        /** Its mean estimates the bias that the width of its differences gives the result of that name. */
        TRUNCATION
    }

    public static Column of(String name, Expr value, Purpose purpose) {
        return new Column(name, value, purpose, false, false);
    }

    /** One that is in no table, and of which only the moments are kept. */
    public static Column unlisted(String name, Expr value) {
        return of(name, value, Purpose.STATISTIC);
    }

    public boolean isMeasure() {
        return purpose == Purpose.MEASURE;
    }

    /** Whether the script asked for it, and not the diagnostics. */
    public boolean isAsked() {
        return purpose == Purpose.MEASURE || purpose == Purpose.STATISTIC;
    }

    public Column with(Expr other) {
        return new Column(name, other, purpose, quantiles, stepError);
    }

    Column withQuantiles() {
        return new Column(name, value, purpose, true, stepError);
    }

    Column withStepError() {
        return new Column(name, value, purpose, quantiles, true);
    }
}
