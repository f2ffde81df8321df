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
        if (e instanceof Binary binary) {
            return switch (binary.op()) {
                case OR -> OR;
                case AND -> AND;
                case ADD, SUBTRACT -> SUM;
                case MULTIPLY, DIVIDE -> PRODUCT;
                case POWER -> POWER;
                case MIN, MAX -> ATOM;
                default -> COMPARISON;
            };
        }
        boolean prefixed = e instanceof Unary unary
                ? unary.op() == Unary.Op.NEGATE || unary.op() == Unary.Op.NOT
                : e instanceof Constant constant && constant.value() < 0;
        return prefixed ? PREFIX : e instanceof Choice ? CHOICE : ATOM;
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
