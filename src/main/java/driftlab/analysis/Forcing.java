package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.expr.Aggregate;
import driftlab.expr.Breakpoints;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Lookup;
import driftlab.expr.Rewriter;
import java.util.Arrays;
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
        Stream<Expr> corners = timeOnlyNodes().filter(this::isShared).flatMap(Forcing::corners);
        Stream<Expr> afterLags = equation().delays().stream()
                .map(delay -> Exprs.add(Exprs.number(equation().startTime()), delay.lag()));
        return Stream.of(changes().filter(this::isShared).flatMap(Breakpoints.OF_TIME::zeros), corners, afterLags)
                .flatMap(times -> times);
    }

    /** The times at which each path switches or is measured by itself, as expressions of its draws and discrete states. */
    public Stream<Expr> ownTimes() {
        Stream<Expr> named =
                measures.stream().flatMap(call -> call.times().stream()).filter(Expr::isDrawn);
        Stream<Expr> corners = timeOnlyNodes().filter(node -> !isShared(node)).flatMap(Forcing::corners);
        return Stream.of(
                        changes().filter(change -> !isShared(change)).flatMap(Breakpoints.OF_TIME::zeros),
                        corners,
                        named)
                .flatMap(times -> times)
                .distinct();
    }

    /** Whether nothing changes between events and the switches that all paths share, so that no step is needed. */
    public boolean isPiecewiseConstant() {
        Rewriter frozen =
                new Rewriter((e, inner) -> clocks.isSwitch(e) && isShared(e) ? Exprs.symbol("") : e.map(inner));
        return !equation().events().isEmpty()
                && equation().continuous().isEmpty()
                && ownTimes().findAny().isEmpty()
                && terms().filter(Expr::dependsOnTime).map(frozen).noneMatch(Expr::dependsOnTime);
    }

    private boolean isShared(Expr e) {
        return !e.isDrawn() && !e.dependsOn(equation().names());
    }

    /** The times at which a curve of the time meets its knots. */
    private static Stream<Expr> corners(Expr node) {
        return node instanceof Lookup lookup && Breakpoints.OF_TIME.isStraight(lookup.argument())
                ? Arrays.stream(lookup.curve().x())
                        .mapToObj(knot -> Exprs.subtract(lookup.argument(), Exprs.number(knot)))
                        .flatMap(Breakpoints.OF_TIME::zeros)
                : Stream.empty();
    }

    /** Functions of the time and the parameters, at whose zeros the equation switches in ways that have no formula. */
    public Stream<Expr> otherSwitches() {
        return changes()
                .filter(change -> isShared(change) && !Breakpoints.OF_TIME.isStraight(change))
                .distinct();
    }

    /** Whether each path switches at times of its own that have no formula, so that no step can be fitted to them. */
    public boolean hasUnknownSwitches() {
        return changes().anyMatch(change -> change.isDrawn() && !Breakpoints.OF_TIME.isStraight(change));
    }

    /** For each comparison and staircase in the time alone, a function that is zero where it changes. */
    Stream<Expr> changes() {
        return timeOnlyNodes()
                .flatMap(node -> node instanceof Lookup lookup
                        ? Stream.of(lookup.corners())
                                .filter(corners -> !Breakpoints.OF_TIME.isStraight(lookup.argument()))
                        : Breakpoints.jumpOf(node).stream());
    }

    Stream<Expr> terms() {
        Stream<Expr> followed = measures.stream()
                .filter(call -> !call.form().reads(Form.Reading.INSTANT))
                .flatMap(call -> call.arguments().stream());
        Stream<Expr> triggers = equation().events().stream().flatMap(event -> event.trigger().expressions().stream());
        Stream<Expr> all = Stream.concat(Stream.concat(equation().coefficients(), triggers), followed);
        return clocks.readings().isEmpty() ? all : all.map(Rewriter.substituting(clocks.readings()));
    }

    Stream<Expr> timeOnlyNodes() {
        Stream.Builder<Expr> nodes = Stream.builder();
        Aggregate.bundle(terms().filter(Expr::dependsOnTime)).forEach(nodes::add);
        return nodes.build().filter(clocks::isTimeOnly).distinct();
    }
}
