package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.expr.Aggregate;
import driftlab.expr.Breakpoints;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where an equation and its measures switch with the time alone.
 *
 * @param measures calls, whose arguments count unless they are read at one time
 */
public record Forcing(ClockStates clocks, List<Call> measures) {
    public Forcing(Equation equation, List<Call> measures) {
        this(ClockStates.of(equation), measures);
    }

    Equation equation() {
        return clocks.equation();
    }

    /** The times at which a comparison such as {@code t < 8} changes, as expressions of the parameters. */
    public Stream<Expr> switches() {
        return changes().filter(change -> !change.isDrawn()).flatMap(Breakpoints.OF_TIME::zeros);
    }

    /** Functions of the time and the parameters, at whose zeros the equation switches in ways that have no formula. */
    public Stream<Expr> otherSwitches() {
        return changes()
                .filter(change -> !change.isDrawn() && !Breakpoints.OF_TIME.isStraight(change))
                .distinct();
    }

    /** Whether each path switches at times of its own that have no formula, so that no step can be fitted to them. */
    public boolean hasUnknownSwitches() {
        return changes().anyMatch(change -> change.isDrawn() && !Breakpoints.OF_TIME.isStraight(change));
    }

    /** For each comparison and staircase in the time alone, a function that is zero where it changes. */
    Stream<Expr> changes() {
        return timeOnlyNodes().flatMap(node -> Breakpoints.jumpOf(node).stream());
    }

    Stream<Expr> terms() {
        Stream<Expr> followed = measures.stream()
                .filter(call -> !call.form().reads(Form.Reading.INSTANT))
                .flatMap(call -> call.arguments().stream());
        Stream<Expr> all = Stream.concat(equation().coefficients(), followed);
        return clocks.readings().isEmpty() ? all : all.map(Rewriter.substituting(clocks.readings()));
    }

    Stream<Expr> timeOnlyNodes() {
        Stream.Builder<Expr> nodes = Stream.builder();
        Aggregate.bundle(terms().filter(Expr::dependsOnTime)).forEach(nodes::add);
        return nodes.build().filter(clocks::isTimeOnly).distinct();
    }
}
