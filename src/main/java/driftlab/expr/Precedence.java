package driftlab.expr;

/** How tightly the outermost operation of an expression binds, from the loosest up. */
public enum Precedence {
    CHOICE,
    OR,
    AND,
    COMPARISON,
    SUM,
    PRODUCT,
    PREFIX,
    POWER,
    /** A name, a number or a call. */
    ATOM;

    public static Precedence of(Expr e) {
        return switch (e.kind()) {
            case CONSTANT -> ((Constant) e).value() < 0 ? PREFIX : ATOM;
            case UNARY -> ((Unary) e).op() == Unary.Op.NEGATE || ((Unary) e).op() == Unary.Op.NOT ? PREFIX : ATOM;
            case BINARY ->
                switch (((Binary) e).op()) {
                    case OR -> OR;
                    case AND -> AND;
                    case ADD, SUBTRACT -> SUM;
                    case MULTIPLY, DIVIDE -> PRODUCT;
                    case POWER -> POWER;
                    case MIN, MAX -> ATOM;
                    case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, EQUAL, NOT_EQUAL -> COMPARISON;
                };
            case CHOICE -> CHOICE;
            case AGGREGATE -> ((Aggregate) e).isSum() ? SUM : ATOM;
            case INDEXED ->
                ((Indexed) e).op() == Indexed.Op.EACH || ((Indexed) e).op() == Indexed.Op.OWN_DRAW
                        ? of(((Indexed) e).body())
                        : ATOM;
            case SYMBOL, SLOT, DRAW, CALL, LOOKUP -> ATOM;
        };
    }

    public boolean isLooserThan(Precedence other) {
        return compareTo(other) < 0;
    }

    /** The loosest that may stand bare to the left of an operator of this precedence. Comparisons do not chain. */
    public Precedence onLeft() {
        return this == COMPARISON ? SUM : this;
    }

    /** The same to the right. */
    public Precedence onRight() {
        return values()[ordinal() + 1];
    }
}
