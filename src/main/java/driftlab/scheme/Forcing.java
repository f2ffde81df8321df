package driftlab.scheme;

import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Polynomial;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.Equation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where an equation and its measures switch with the time alone.
 *
 * @param measures calls, whose arguments count unless they are read at one time
 */
public record Forcing(Equation equation, List<Call> measures) {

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

    /** For each comparison and staircase in the time alone, a function that is zero where it changes. */
    Stream<Expr> changes() {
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

    static Stream<Expr> zeros(Expr e) {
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

    Stream<Expr> terms() {
        Stream<Expr> followed = measures.stream()
                .filter(call -> call.form() != Form.AT && call.form() != Form.LAST)
                .flatMap(call -> call.arguments().stream());

        return Stream.concat(equation.coefficients(), followed).map(new Clocks(equation)::inTime);
    }

    Stream<Expr> timeOnlyNodes() {
        return terms().filter(Expr::dependsOnTime)
                .flatMap(e -> e.find(Expr.class).stream())
                .filter(new Clocks(equation)::isTimeOnly);
    }
}
