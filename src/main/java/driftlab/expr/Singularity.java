package driftlab.expr;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.unary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where one node of an expression is not smooth. Every analysis of jumps, kinks and poles reads it from here.
 *
 * @param locus an expression that is zero there; empty for a node that only passes on the jumps of its conditions
 */
public record Singularity(Type type, Optional<Expr> locus) {
    public enum Type {
        JUMP,
        KINK,
        /** A fractional power, which has no value on one side and may have no slope. */
        ROOT,
        LOGARITHM,
        POLE
    }

    /** The singularities of the node's own operation, whatever its operands do. */
    public static List<Singularity> of(Expr node) {
        return switch (node.kind()) {
            case CONSTANT, SYMBOL, SLOT, DRAW, CALL -> List.of();
            case AGGREGATE ->
                ((Aggregate) node).isSum() ? List.of() : List.of(new Singularity(Type.KINK, Optional.empty()));
            case INDEXED -> throw ((Indexed) node).misplaced();
            case UNARY -> ofUnary((Unary) node);
            case LOOKUP ->
                switch (((Lookup) node).curve().between()) {
                    case LINEAR -> List.of(at(Type.KINK, ((Lookup) node).corners()));
                    case HOLD -> List.of(at(Type.JUMP, ((Lookup) node).corners()));
                    case MARKER -> List.of();
                };
            case BINARY -> ofBinary((Binary) node);
            case CHOICE -> List.of(new Singularity(Type.JUMP, Optional.empty()));
        };
    }

    public static boolean has(Expr node, Type type) {
        return of(node).stream().anyMatch(each -> each.type == type);
    }

    /** The locus of the node's singularity of one type, if it has one. */
    public static Optional<Expr> locus(Expr node, Type type) {
        return of(node).stream().filter(each -> each.type == type).findFirst().flatMap(Singularity::locus);
    }

    private static List<Singularity> ofUnary(Unary node) {
        Expr u = node.operand();
        return switch (node.op()) {
            case NEGATE, EXP, SIN, COS, ATAN, TANH, ERF, SINH, COSH -> List.of();
            case ASIN, ACOS -> List.of(at(Type.ROOT, subtract(Exprs.ONE, Exprs.square(u))));
            case NOT -> List.of(new Singularity(Type.JUMP, Optional.empty()));
            case FLOOR -> List.of(at(Type.JUMP, unary(Unary.Op.SIN, multiply(Math.PI, u))));
            case ABS -> List.of(at(Type.KINK, u));
            case SQRT -> List.of(at(Type.ROOT, u));
            case LOG, LOG10 -> List.of(at(Type.LOGARITHM, u));
            case TAN -> List.of(at(Type.POLE, unary(Unary.Op.COS, u)));
        };
    }

    private static List<Singularity> ofBinary(Binary node) {
        return switch (node.op()) {
            case ADD, SUBTRACT, MULTIPLY -> List.of();
            case DIVIDE -> List.of(at(Type.POLE, node.right()));
            case POWER -> ofPower(node.left(), node.right() instanceof Constant n ? n.value() : Double.NaN);
            case MIN, MAX -> List.of(at(Type.KINK, subtract(node.left(), node.right())));
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL ->
                List.of(at(Type.JUMP, subtract(node.left(), node.right())));
            case AND, OR -> List.of(new Singularity(Type.JUMP, Optional.empty()));
        };
    }

    /** The exponent is NaN where it is no plain number. */
    private static List<Singularity> ofPower(Expr base, double exponent) {
        List<Singularity> found = new ArrayList<>();
        if (exponent != Math.rint(exponent)) {
            found.add(at(Type.ROOT, base));
        }
        if (exponent < 0) {
            found.add(at(Type.POLE, base));
        }
        return List.copyOf(found);
    }

    private static Singularity at(Type type, Expr locus) {
        return new Singularity(type, Optional.of(locus));
    }
}
