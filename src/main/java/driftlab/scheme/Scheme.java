package driftlab.scheme;

import driftlab.analysis.Dynamics;
import driftlab.boundary.Constraints;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;

/** A way to advance an equation by one step. */
public interface Scheme {
    /** The powers of the step at which the error of a path and the error of a mean shrink, for smooth equations. */
    record Orders(double strong, double weak) {}

    String name();

    /** What it is and which noise it accepts, in a line. */
    String description();

    Orders orders(Dynamics dynamics);

    /** Why it cannot solve this equation, if it cannot. */
    default Optional<String> refusal(Dynamics dynamics) {
        return Optional.empty();
    }

    /** Whether it keeps every domain that the equation keeps. If not, a path that leaves one fails. */
    default boolean keepsDomains() {
        return false;
    }

    /** Whether it stays stable at steps longer than a state takes to relax, and then loses that state's variance. */
    default boolean dampsNoise() {
        return false;
    }

    /** Whether its own step does what the rules 'reflect' and 'truncate' tend to. */
    default boolean reflectsExactly() {
        return false;
    }

    /** Writes one step, and returns the new states before any boundary rule acts. */
    List<Expr> advance(StepWriter step);

    /** The whole step: the move, and the stages that constrain it. */
    default Step step(Dynamics dynamics) {
        StepWriter writer = new StepWriter(dynamics);
        new Constraints(writer, keepsDomains()).write(advance(writer));
        return writer.finish();
    }
}
