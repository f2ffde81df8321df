package driftlab.analysis;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.StateNames;
import driftlab.expr.Aggregate;
import driftlab.expr.Breakpoints;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import driftlab.expr.Unary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How fast a forcing varies, so that a step can follow it. */
public record ForcingRates(Forcing forcing) {
    private static final double PER_PULSE = 16;
    private static final Set<Unary.Op> PERIODIC = Set.of(Unary.Op.SIN, Unary.Op.COS, Unary.Op.TAN, Unary.Op.FLOOR);

    /** The rates at which the arguments of waves, pulses and staircases move, and at which bands are crossed. */
    public Stream<Expr> all() {
        return Stream.of(ofFunctions(), ofDrawnPulses(), ofPhases(), ofBands()).flatMap(rates -> rates);
    }

    /** Steps cannot end at a drawn time, so many must fit between two such. */
    private Stream<Expr> ofDrawnPulses() {
        List<Expr> times = forcing.changes()
                .filter(Expr::isDrawn)
                .flatMap(Breakpoints.OF_TIME::zeros)
                .distinct()
                .toList();
        return overGaps(times, time -> number(PER_PULSE));
    }

    private Stream<Expr> ofFunctions() {
        return forcing.timeOnlyNodes()
                .filter(Unary.class::isInstance)
                .map(Unary.class::cast)
                .map(node -> {
                    Expr speed = abs(Derivative.of(node.operand(), "t"));
                    return switch (node.op()) {
                        case SIN, COS, TAN, TANH -> speed;
                        // A decay has long since died out at a typical time, but a narrow pulse may still be to come.
                        case EXP ->
                            speed.dependsOnTime()
                                    ? sqrt(abs(Derivative.of(Derivative.of(node.operand(), "t"), "t")))
                                    : speed;
                        case FLOOR -> multiply(node.isDrawn() ? PER_PULSE : 1, speed);
                        default -> ZERO;
                    };
                });
    }

    /** A step that is a whole turn of a phase sees it stand still, and so does half of such a step. */
    private Stream<Expr> ofPhases() {
        Equation equation = forcing.equation();
        StateNames names = equation.names();
        return Aggregate.bundle(forcing.terms()).find(Unary.class).stream()
                .filter(node -> PERIODIC.contains(node.op()) && node.dependsOn(names) && !ClockStates.isComputed(node))
                .map(node -> abs(add(
                        Derivative.of(node.operand(), "t"),
                        ItoCalculus.along(node.operand(), equation.drift()::get, names))));
    }

    /** A drift may carry a state right through the band between two levels of one term. */
    private Stream<Expr> ofBands() {
        Equation equation = forcing.equation();
        return forcing.terms()
                .filter(ForcingRates::compares)
                .flatMap(term -> equation.names().usedDirectlyBy(term).boxed().flatMap(i -> {
                    String state = equation.names().get(i);
                    List<Expr> levels = new Breakpoints(state)
                            .ofComparisons(term)
                            .filter(level -> !level.dependsOn(equation.names())
                                    && !level.dependsOnTime()
                                    && !ClockStates.isComputed(level))
                            .toList();
                    return overGaps(
                            levels,
                            level -> multiply(2, abs(equation.drift().get(i).substitute(Map.of(state, level)))));
                }));
    }

    /** Whether it has a comparison outside its aggregates, in which no one state has levels. */
    private static boolean compares(Expr term) {
        return term
                .outermost(node ->
                        node instanceof Aggregate || Breakpoints.jumpOf(node).isPresent())
                .stream()
                .anyMatch(node -> !(node instanceof Aggregate));
    }

    /** For each pair of places, the speed at one over their distance. */
    private static Stream<Expr> overGaps(List<Expr> places, UnaryOperator<Expr> speed) {
        return IntStream.range(0, places.size())
                .boxed()
                .flatMap(i -> places.subList(0, i).stream()
                        .map(other ->
                                divide(speed.apply(other), abs(Simplifier.simplify(subtract(places.get(i), other))))));
    }
}
