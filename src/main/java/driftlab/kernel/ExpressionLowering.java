package driftlab.kernel;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Name;
import driftlab.expr.Unary;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Turns expressions into operations. */
final class ExpressionLowering {
    private static final int LARGEST_WHOLE_POWER = 64;

    private final DataflowGraph g;
    private final Function<Name, GraphNode> names;
    private final Map<Aggregate, GraphNode> aggregates = new HashMap<>();

    ExpressionLowering(DataflowGraph graph, Function<Name, GraphNode> names) {
        this.g = graph;
        this.names = names;
    }

    /** Rounds after every operation, as written. */
    GraphNode exactly(Expr e) {
        return switch (e.kind()) {
            case CONSTANT -> g.constant(((Constant) e).value());
            case SYMBOL, SLOT -> names.apply((Name) e);
            case UNARY -> ofUnary((Unary) e);
            case BINARY -> ofBinary((Binary) e);
            case CHOICE ->
                select(((Choice) e).condition(), exactly(((Choice) e).then()), exactly(((Choice) e).otherwise()));
            case AGGREGATE -> ofAggregate((Aggregate) e);
            case DRAW, CALL, INDEXED, LOOKUP -> throw new IllegalArgumentException("the kernel cannot compute " + e);
        };
    }

    /** Forgets what it has lowered, as some name now has another value. */
    void forget() {
        aggregates.clear();
    }

    private GraphNode ofAggregate(Aggregate e) {
        GraphNode known = aggregates.get(e);
        if (known == null) {
            known = exactly(e.asTree());
            aggregates.put(e, known);
        }
        return known;
    }

    private GraphNode ofBinary(Binary e) {
        double limit = heldWithin(e);
        if (Double.isFinite(limit)) {
            GraphNode x = exactly(e.left().children().get(0));
            return g.ifGreater(g.apply(Op.ABS, x), limit, g.signedBy(g.constant(limit), g.toBits(x)), x);
        }
        return switch (e.op()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX ->
                g.apply(Op.valueOf(e.op().name()), exactly(e.left()), exactly(e.right()));
            case POWER -> ofPower(exactly(e.left()), e.right());
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR ->
                select(e, g.constant(1), g.constant(0));
        };
    }

    /**
     * Fuses products into sums and divides by steady values through their reciprocals. It stops at functions and
     * conditions, where a changed last bit could matter, as in the root of a difference that should be 0.
     */
    GraphNode quickly(Expr e) {
        if (!(e instanceof Binary binary)) {
            return exactly(e);
        }
        return switch (binary.op()) {
            case ADD -> sum(quickly(binary.left()), quickly(binary.right()), Op.ADD);
            case SUBTRACT -> sum(quickly(binary.left()), quickly(binary.right()), Op.SUBTRACT);
            case MULTIPLY -> product(quickly(binary.left()), quickly(binary.right()));
            case DIVIDE -> {
                GraphNode above = quickly(binary.left());
                GraphNode below = exactly(binary.right());
                yield below.steady && !above.steady
                        ? product(above, g.over(g.constant(1), below))
                        : g.over(above, below);
            }
            default -> exactly(e);
        };
    }

    /** Gathers steady factors, so that they are multiplied once. */
    private GraphNode product(GraphNode a, GraphNode b) {
        GraphNode steady = a.steady ? a : b;
        GraphNode moving = a.steady ? b : a;
        if (steady.steady && !moving.steady && moving.op == Op.MULTIPLY && moving.inputs.get(1).steady) {
            return g.times(moving.inputs.get(0), g.times(moving.inputs.get(1), steady));
        }
        return g.times(moving, steady);
    }

    private GraphNode sum(GraphNode a, GraphNode b, Op op) {
        if (!a.equals(b) && b.op == Op.MULTIPLY && !b.steady && (op == Op.ADD || b.inputs.get(1).steady)) {
            GraphNode factor = b.inputs.get(1);
            return g.fma(b.inputs.get(0), op == Op.ADD ? factor : g.apply(Op.NEGATE, factor), a);
        }
        if (op == Op.ADD && a.op == Op.MULTIPLY && !a.steady) {
            return g.fma(a.inputs.get(0), a.inputs.get(1), b);
        }
        return g.apply(op, a, b);
    }

    private GraphNode ofUnary(Unary e) {
        GraphNode x = exactly(e.operand());
        return switch (e.op()) {
            case NEGATE -> g.apply(Op.NEGATE, x);
            case NOT -> g.ifEqual(x, 0, g.constant(1), g.constant(0));
            case SQRT -> g.apply(Op.SQRT, x);
            case ABS -> g.apply(Op.ABS, x);
            case EXP ->
                heldWithin(e.operand()) <= Exponentials.MODERATE
                        ? new Exponentials(g).moderateExponential(x)
                        : new Exponentials(g).exponential(x);
            case LOG -> new Exponentials(g).logarithm(x);
            case TANH -> new Exponentials(g).tanh(x);
            case SIN -> new Trigonometry(g).sin(x);
            case COS -> new Trigonometry(g).cos(x);
            case TAN -> new Trigonometry(g).tan(x);
            case ATAN -> new Trigonometry(g).atan(x);
            case FLOOR -> g.floor(x);
            case ERF -> new SpecialFunctions(g).erf(x);
            case ASIN -> new SpecialFunctions(g).asin(x);
            case ACOS -> new SpecialFunctions(g).acos(x);
            case SINH -> new SpecialFunctions(g).sinh(x);
            case COSH -> new SpecialFunctions(g).cosh(x);
            case LOG10 -> new SpecialFunctions(g).log10(x);
        };
    }

    private GraphNode ofPower(GraphNode base, Expr exponent) {
        if (exponent instanceof Constant n
                && Math.abs(n.value()) <= LARGEST_WHOLE_POWER
                && 2 * n.value() == Math.rint(2 * n.value())) {
            return n.value() == Math.rint(n.value())
                    ? new Exponentials(g).raised(base, (int) n.value())
                    : new Exponentials(g).raised(g.apply(Op.SQRT, base), (int) (2 * n.value()));
        }
        return new Exponentials(g).raised(base, exactly(exponent));
    }

    /** The c of {@code min(max(x, -c), c)}, which takes one comparison; infinite for any other expression. */
    static double heldWithin(Expr e) {
        return e instanceof Binary min
                        && min.op() == Binary.Op.MIN
                        && min.right() instanceof Constant limit
                        && limit.value() > 0
                        && min.left() instanceof Binary max
                        && max.op() == Binary.Op.MAX
                        && max.right().is(-limit.value())
                ? limit.value()
                : Double.POSITIVE_INFINITY;
    }

    private GraphNode select(Expr condition, GraphNode then, GraphNode otherwise) {
        if (!(condition instanceof Binary test) || !test.op().isCondition()) {
            return g.ifEqual(exactly(condition), 0, /* then= */ otherwise, /* otherwise= */ then);
        }
        return switch (test.op()) {
            case AND -> select(test.left(), select(test.right(), then, otherwise), otherwise);
            case OR -> select(test.left(), then, select(test.right(), then, otherwise));
            case LESS -> g.apply(Op.IF_LESS, exactly(test.left()), exactly(test.right()), then, otherwise);
            case GREATER -> g.apply(Op.IF_LESS, exactly(test.right()), exactly(test.left()), then, otherwise);
            case LESS_OR_EQUAL ->
                g.apply(Op.IF_LESS_OR_EQUAL, exactly(test.left()), exactly(test.right()), then, otherwise);
            case GREATER_OR_EQUAL ->
                g.apply(Op.IF_LESS_OR_EQUAL, exactly(test.right()), exactly(test.left()), then, otherwise);
            case EQUAL -> g.apply(Op.IF_EQUAL, exactly(test.left()), exactly(test.right()), then, otherwise);
            case NOT_EQUAL -> g.apply(Op.IF_EQUAL, exactly(test.left()), exactly(test.right()), otherwise, then);
            default -> throw new IllegalArgumentException("the kernel cannot test " + test);
        };
    }
}
