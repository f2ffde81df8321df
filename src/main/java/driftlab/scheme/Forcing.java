package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Binary;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.Equation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How an equation depends on the time alone: where it switches, and how fast it varies. */
public record Forcing(Equation equation) {
    private static final double PER_PULSE = 16;

    /** The time in the middle of the step. */
    static final Symbol MIDDLE = symbol(Routine.TEMPORARY + " middle");

    /** The times at which a comparison such as {@code t < 8} changes, as expressions of the parameters. */
    public Stream<Expr> switches() {
        return changes().filter(change -> !change.isDrawn()).flatMap(Forcing::zeros);
    }

    /** Functions of the time and the parameters, at whose zeros the equation switches in ways that have no formula. */
    public Stream<Expr> otherSwitches() {
        return changes()
                .filter(change -> !change.isDrawn() && !isStraight(change))
                .distinct();
    }

    /** Whether each path switches at times of its own that have no formula, so that no step can be fitted to them. */
    public boolean hasUnknownSwitches() {
        return changes().anyMatch(change -> change.isDrawn() && !isStraight(change));
    }

    /** The rates at which the arguments of its waves, pulses and staircases move. */
    public Stream<Expr> rates() {
        return Stream.concat(ratesOfFunctions(), ratesOfDrawnPulses());
    }

    /** Steps cannot end at a drawn time, so many must fit between two such. */
    private Stream<Expr> ratesOfDrawnPulses() {
        List<Expr> times = changes()
                .filter(Expr::isDrawn)
                .flatMap(Forcing::zeros)
                .distinct()
                .toList();
        return IntStream.range(0, times.size())
                .boxed()
                .flatMap(i -> times.subList(0, i).stream()
                        .map(earlier ->
                                divide(number(PER_PULSE), abs(Simplifier.simplify(subtract(times.get(i), earlier))))));
    }

    private Stream<Expr> ratesOfFunctions() {
        return timeOnlyNodes()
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

    /** The equation with every switch read in the middle of the step, so that one at either end does not leak into it. */
    Equation switchedMidway() {
        return equation.with(
                equation.drift().stream().map(this::switchedMidway).toList(),
                equation.diffusion().stream()
                        .map(row -> row.stream().map(this::switchedMidway).toList())
                        .toList());
    }

    private Expr switchedMidway(Expr e) {
        boolean jumps = e instanceof Binary test
                ? test.op().isComparison()
                : e instanceof Unary unary && unary.op() == Unary.Op.FLOOR;
        if (!e.dependsOnTime()) {
            return e;
        }
        return jumps && isTimeOnly(e) ? e.substitute(Map.of("t", MIDDLE)) : e.map(this::switchedMidway);
    }

    /** For each comparison and staircase in the time alone, a function that is zero where it changes. */
    private Stream<Expr> changes() {
        return timeOnlyNodes().flatMap(node -> {
            if (node instanceof Binary test && test.op().isComparison()) {
                return Stream.of(subtract(test.left(), test.right()));
            }
            return node instanceof Unary stairs && stairs.op() == Unary.Op.FLOOR
                    ? Stream.of(Exprs.unary(Unary.Op.SIN, multiply(Math.PI, stairs.operand())))
                    : Stream.empty();
        });
    }

    private static boolean isStraight(Expr e) {
        return pieces(e).allMatch(piece -> line(piece).isPresent());
    }

    private static Stream<Expr> zeros(Expr e) {
        return pieces(e)
                .flatMap(piece -> line(piece).stream())
                .map(line -> negate(divide(line.coefficient(0), line.coefficient(1))));
    }

    private static Optional<Polynomial> line(Expr e) {
        return Polynomial.in(e, Symbol.TIME.name()).filter(line -> line.degree() == 1);
    }

    /** The expression with each abs of the time taken either way, so that abs(t - 8) < 1 counts as two. */
    private static Stream<Expr> pieces(Expr e) {
        for (Unary size : e.find(Unary.class)) {
            if (size.op() == Unary.Op.ABS && size.dependsOnTime()) {
                return Stream.of(size.operand(), negate(size.operand()))
                        .flatMap(side -> pieces(e.replace(size::equals, side)));
            }
        }
        return Stream.of(e);
    }

    private Stream<Expr> timeOnlyNodes() {
        return equation.coefficients()
                .filter(e -> e.dependsOnTime())
                .flatMap(e -> e.find(Expr.class).stream())
                .filter(this::isTimeOnly);
    }

    private boolean isTimeOnly(Expr e) {
        return e.dependsOnTime() && !e.dependsOn(equation.names());
    }
}
