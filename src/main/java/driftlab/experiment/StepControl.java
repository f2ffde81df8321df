package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.source.Position;
import java.io.Serializable;

/**
 * How each path shortens its own steps below the longest.
 *
 * @param share the share of the path's present time scale that a step may take; 0 where steps do not adapt
 * @param floor the shortest step next to a level or a singular bound, as a share of the run
 * @param followsStep whether both are those of a longest step as long as the run, and shrink with that step
 * @param mostSteps a path that takes more fails, which bounds the work of a pilot
 */
public record StepControl(double share, double floor, boolean followsStep, double mostSteps) implements Serializable {
    public static final StepControl NONE = new StepControl(0, 0, false);

    public StepControl(double share, double floor, boolean followsStep) {
        this(share, floor, followsStep, Double.POSITIVE_INFINITY);
    }

    public StepControl limitedTo(double steps) {
        return new StepControl(share, floor, followsStep, steps);
    }

    /** The line {@code time tolerance: e}. */
    public record Tolerance(Expr value, Position at) implements Statement {}

    /** A scheme of the weak order p errs by the p-th power of the share, and a path that is read at its steps by their root. */
    static StepControl of(double tolerance, double order) {
        return new StepControl(StrictMath.pow(tolerance, 1 / order), tolerance * tolerance, false);
    }

    public boolean isNone() {
        return share == 0;
    }

    /** Whether the script gave a tolerance. */
    public boolean isDeclared() {
        return !isNone() && !followsStep;
    }

    public double tolerance() {
        return Math.sqrt(floor);
    }

    /** With every part of the bias about so many times as large, or less. */
    public StepControl scaled(double factor) {
        return new StepControl(share * factor, floor * factor * factor, false);
    }

    /** At a longest step that is this share of the run. */
    public StepControl at(double step) {
        return followsStep ? scaled(step) : this;
    }
}
