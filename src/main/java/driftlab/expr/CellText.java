package driftlab.expr;

import driftlab.support.Prose;
import java.util.Optional;

/** Text that a script compares with a column of data. The data give it its value. */
public enum CellText implements Slot.Role {
    LITERAL;

    /** The condition that a column's cell is empty. */
    public static Expr missing(Symbol column) {
        return new Binary(Binary.Op.EQUAL, column, LITERAL.of(""));
    }

    /** A column set against a text, with the column on the left. */
    public record Comparison(Binary.Op op, Symbol column, String text) {
        public static Optional<Comparison> in(Expr e) {
            return e instanceof Binary binary
                            && binary.left() instanceof Symbol column
                            && LITERAL.matches(binary.right())
                    ? Optional.of(new Comparison(binary.op(), column, ((Slot) binary.right()).key()))
                    : Optional.empty();
        }
    }

    @Override
    public String spelling(String key) {
        return Prose.literal(key);
    }
}
