package driftlab.expr;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Array notation, as a script wrote it. It is unrolled into plain expressions once the sizes are known. Where it was written
 * plays no part in equality.
 *
 * @param indices those that it runs over
 */
public record Indexed(Op op, List<Expr> operands, List<String> indices, Position at) implements Expr {
    public enum Op {
        /** The first operand at the site that the others name. */
        ELEMENT,
        /** One operand for each site. */
        LIST,
        /** Its operand, which has a value of its own at each site even if it is a draw or a list. */
        EACH,
        /** A draw that each site of some indices makes for itself. */
        OWN_DRAW,
        SUM,
        AVERAGE,
        MIN,
        MAX;

        public boolean isReduction() {
            return compareTo(SUM) >= 0;
        }

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Indexed {
        operands = List.copyOf(operands);
        indices = List.copyOf(indices);
    }

    public static Indexed element(Expr array, List<Expr> subscripts, Position at) {
        return new Indexed(
                Op.ELEMENT, Stream.concat(Stream.of(array), subscripts.stream()).toList(), List.of(), at);
    }

    public static Indexed reduction(Op op, Expr term, List<String> indices, Position at) {
        return new Indexed(op, List.of(withOwnDraws(term, indices)), indices, at);
    }

    /** An expression that is written for every site, each of which makes the draws in it anew. */
    public static Expr atEachSite(Expr e, List<String> indices, Position at) {
        return indices.isEmpty() ? e : new Indexed(Op.EACH, List.of(withOwnDraws(e, indices)), indices, at);
    }

    private static Expr withOwnDraws(Expr e, List<String> indices) {
        if (e instanceof Indexed each && each.op == Op.OWN_DRAW) {
            List<String> all = Stream.concat(indices.stream(), each.indices.stream())
                    .distinct()
                    .toList();
            return new Indexed(Op.OWN_DRAW, each.operands, all, each.at);
        }
        Expr inner = e.map(child -> withOwnDraws(child, indices));
        return e instanceof Draw ? new Indexed(Op.OWN_DRAW, List.of(inner), indices, Position.NOWHERE) : inner;
    }

    public Expr body() {
        return operands.get(0);
    }

    public List<Expr> subscripts() {
        return op == Op.ELEMENT ? operands.subList(1, operands.size()) : List.of();
    }

    /** What a pass throws that works on plain expressions only. */
    public BadInput misplaced() {
        return new BadInput(
                at,
                Prose.shortened(toString(), 60) + " is array notation, which cannot be used here",
                "Use a number or a parameter.");
    }

    @Override
    public Kind kind() {
        return Kind.INDEXED;
    }

    @Override
    public List<Expr> children() {
        return operands;
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return new Indexed(op, operands.stream().map(change).toList(), indices, at);
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        throw misplaced();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Indexed that
                && op == that.op
                && operands.equals(that.operands)
                && indices.equals(that.indices);
    }

    @Override
    public int hashCode() {
        return Objects.hash(op, operands, indices);
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
