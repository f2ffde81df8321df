package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Binary;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.Equation;
import java.util.Map;
import java.util.stream.Stream;

/** How an equation depends on the time alone: where it switches, and how fast it varies. */
public record Forcing(Equation equation) {
    /** The time in the middle of the step. */
    static final Symbol MIDDLE = symbol(Routine.TEMPORARY + " middle");

    /** The times at which a comparison such as {@code t < 8} changes, as expressions of the parameters. */
    public Stream<Expr> switches() {
        return timeOnlyNodes()
                .filter(node -> node instanceof Binary test && test.op().isComparison() && !node.isDrawn())
                .flatMap(test ->
                        zeros(subtract(test.children().get(0), test.children().get(1))));
    }

    /** The rates at which the arguments of its waves, pulses and staircases move. */
    public Stream<Expr> rates() {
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
                        case FLOOR -> multiply(16, speed);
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

    /** Where an affine function of the time vanishes; abs(t - 8) < 1 counts as two. */
    private static Stream<Expr> zeros(Expr e) {
        for (Unary size : e.find(Unary.class)) {
            if (size.op() == Unary.Op.ABS && size.dependsOnTime()) {
                return Stream.of(size.operand(), negate(size.operand()))
                        .flatMap(side -> zeros(e.replace(size::equals, side)));
            }
        }
        return Polynomial.in(e, "t")
                .filter(line -> line.degree() == 1)
                .map(line -> negate(divide(line.coefficient(0), line.coefficient(1))))
                .stream();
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
