package driftlab.expr;

import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.negate;

import java.util.Optional;
import java.util.stream.Stream;

/** The values of one variable at which an expression changes, as far as its form shows them. */
public record Breakpoints(String variable) {
    public static final Breakpoints OF_TIME = new Breakpoints(Symbol.TIME.name());

    /** Whether {@link #zeros} finds them all. */
    public boolean isStraight(Expr e) {
        return pieces(e).allMatch(piece -> line(piece).isPresent());
    }

    public Stream<Expr> zeros(Expr e) {
        return pieces(e)
                .flatMap(piece -> line(piece).stream())
                .map(line -> negate(divide(line.coefficient(0), line.coefficient(1))));
    }

    /** Where the comparisons in it change. */
    public Stream<Expr> ofComparisons(Expr e) {
        return e.find(Binary.class).stream()
                .flatMap(node -> jumpOf(node).stream())
                .flatMap(this::zeros)
                .distinct();
    }

    /** Where the squares and absolute values in it turn. */
    public Stream<Expr> ofTurns(Expr e) {
        return e.find(Expr.class).stream()
                .filter(Breakpoints::turnsAtZero)
                .flatMap(node -> zeros(node.children().get(0)))
                .distinct();
    }

    /** For a comparison or a staircase, a smooth function that is zero where it jumps. */
    public static Optional<Expr> jumpOf(Expr node) {
        return Singularity.locus(node, Singularity.Type.JUMP);
    }

    /** Whether it is a square or an absolute value. */
    public static boolean turnsAtZero(Expr e) {
        return e instanceof Binary binary
                ? (binary.op() == Binary.Op.POWER && binary.right().is(2))
                        || (binary.op() == Binary.Op.MULTIPLY && binary.left().equals(binary.right()))
                : e instanceof Unary unary && unary.op() == Unary.Op.ABS;
    }

    private Optional<Polynomial> line(Expr e) {
        return Polynomial.in(e, variable).filter(line -> line.degree() == 1);
    }

    /** The expression with each abs of the variable taken either way, so that abs(t - 8) < 1 counts as two. */
    private Stream<Expr> pieces(Expr e) {
        for (Unary size : e.find(Unary.class)) {
            if (size.op() == Unary.Op.ABS && size.dependsOn(variable)) {
                return Stream.of(size.operand(), negate(size.operand()))
                        .flatMap(side -> pieces(e.replace(size::equals, side)));
            }
        }
        return Stream.of(e);
    }
}
