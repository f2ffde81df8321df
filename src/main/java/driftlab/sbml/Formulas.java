package driftlab.sbml;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Printer;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Builds and prints expressions as the modeller wrote them. {@link Exprs} would turn {@code log(2)} into its digits. */
final class Formulas {
    static final Symbol PI = Exprs.symbol("pi");
    static final Expr UNDEFINED = new Binary(Binary.Op.DIVIDE, ZERO, ZERO);

    private record Extent(double size, int depth) {}

    private Formulas() {}

    static Expr constant(double value) {
        return Double.isNaN(value) ? UNDEFINED : new Constant(value);
    }

    static Expr plus(Expr a, Expr b) {
        if (a instanceof Constant && b instanceof Constant) {
            return Exprs.add(a, b);
        }
        return a.is(0) ? b : b.is(0) ? a : new Binary(Binary.Op.ADD, a, b);
    }

    static Expr minus(Expr a, Expr b) {
        return Exprs.subtract(a, b);
    }

    static Expr times(Expr a, Expr b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        return a.is(1) ? b : a.is(-1) ? Exprs.negate(b) : new Binary(Binary.Op.MULTIPLY, a, b);
    }

    /** A concentration that was made an amount comes back as it was, with no rounding. */
    static Expr over(Expr a, Expr b) {
        return a instanceof Binary product
                        && product.op() == Binary.Op.MULTIPLY
                        && b instanceof Symbol
                        && product.right().equals(b)
                ? product.left()
                : new Binary(Binary.Op.DIVIDE, a, b);
    }

    static Expr ceiling(Expr x) {
        return new Unary(Unary.Op.NEGATE, new Unary(Unary.Op.FLOOR, new Unary(Unary.Op.NEGATE, x)));
    }

    static Expr rounded(Expr x) {
        return new Unary(Unary.Op.FLOOR, new Binary(Binary.Op.ADD, x, new Constant(0.5)));
    }

    /** SBML takes any number but 0 as true. */
    static Expr condition(Expr e) {
        boolean isCondition = (e instanceof Binary binary && binary.op().isCondition())
                || (e instanceof Unary unary && unary.op() == Unary.Op.NOT)
                || e.is(0)
                || e.is(1);
        return isCondition ? e : new Binary(Binary.Op.NOT_EQUAL, e, ZERO);
    }

    static Expr substituted(Expr e, Function<Symbol, Expr> replacement) {
        return e instanceof Symbol symbol
                ? replacement.apply(symbol)
                : rebuilt(e, child -> substituted(child, replacement));
    }

    static String text(Expr e) {
        return Printer.text(spelled(e));
    }

    /** Refuses what is too large or too deep to be walked as a tree, in a time that grows with its distinct nodes. */
    static Expr bounded(Expr e, Position at) {
        Limit.EXPRESSION_SIZE.check(extent(e, 1, at, new IdentityHashMap<>()).size(), at);
        return e;
    }

    private static Extent extent(Expr e, int level, Position at, IdentityHashMap<Expr, Extent> seen) {
        Extent extent = seen.get(e);
        Limit.EXPRESSION_DEPTH.check(level + (extent == null ? 0 : extent.depth()), at);
        if (extent == null) {
            extent = new Extent(1, 0);
            for (Expr child : e.children()) {
                Extent inner = extent(child, level + 1, at, seen);
                extent = new Extent(extent.size() + inner.size(), Math.max(extent.depth(), inner.depth() + 1));
            }
            seen.put(e, extent);
        }
        return extent;
    }

    /** Scripts have {@code ceil}, for which expressions have no node. */
    private static Expr spelled(Expr e) {
        if (e instanceof Unary outer
                && outer.op() == Unary.Op.NEGATE
                && outer.operand() instanceof Unary floor
                && floor.op() == Unary.Op.FLOOR
                && floor.operand() instanceof Unary inner
                && inner.op() == Unary.Op.NEGATE) {
            return Exprs.symbol("ceil(" + text(inner.operand()) + ")");
        }
        return rebuilt(e, Formulas::spelled);
    }

    private static Expr rebuilt(Expr e, UnaryOperator<Expr> change) {
        if (e instanceof Unary unary) {
            return new Unary(unary.op(), change.apply(unary.operand()));
        }
        if (e instanceof Binary binary) {
            Expr left = change.apply(binary.left());
            Expr right = change.apply(binary.right());
            return binary.op() == Binary.Op.DIVIDE ? over(left, right) : new Binary(binary.op(), left, right);
        }
        return e instanceof Choice choice
                ? new Choice(
                        change.apply(choice.condition()), change.apply(choice.then()), change.apply(choice.otherwise()))
                : e.map(change);
    }
}
