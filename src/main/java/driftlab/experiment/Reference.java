package driftlab.experiment;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;

/** In a {@link Quantity}, a symbol that stands for one of the results, by its index. */
public enum Reference {
    COLUMN("#column "),
    RECORD("#record "),
    OVERALL("#overall ");

    private final String prefix;

    Reference(String prefix) {
        this.prefix = prefix;
    }

    public Symbol to(int index) {
        return symbol(prefix + index);
    }

    public boolean matches(Expr e) {
        return e instanceof Symbol symbol && symbol.name().startsWith(prefix);
    }

    /** The index that an expression refers to, or -1 if it is no reference of this kind. */
    public int indexIn(Expr e) {
        return matches(e)
                ? Integer.parseInt(e.toString(), prefix.length(), e.toString().length(), 10)
                : -1;
    }
}
