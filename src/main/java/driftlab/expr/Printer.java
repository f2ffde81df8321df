package driftlab.expr;

import driftlab.support.Decimals;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an expression as a script would spell it. */
public final class Printer {

    private Printer() {}

    public static String text(Expr e) {
        if (e instanceof Constant constant) {
            return Decimals.exact(constant.value()).replace("Infinity", "infinity");
        }
        if (e instanceof Symbol symbol) {
            return symbol.name();
        }
        if (e instanceof Choice c) {
            return within(c.condition(), Precedence.OR) + " ? " + within(c.then(), Precedence.OR) + " : "
                    + text(c.otherwise());
        }
        if (e instanceof Draw draw) {
            return function(draw.law().spelling(), draw.children().stream().map(Printer::text));
        }
        if (e instanceof Call call) {
            Stream<String> options =
                    call.options().entrySet().stream().map(o -> o.getKey() + ": " + text(o.getValue()));
            return function(
                    call.form().spelling(),
                    Stream.concat(call.arguments().stream().map(Printer::text), options));
        }
        Precedence own = Precedence.of(e);
        if (e instanceof Unary unary) {
            return own == Precedence.PREFIX
                    ? unary.op().spelling()
                            + within(unary.operand(), unary.op() == Unary.Op.NOT ? Precedence.ATOM : Precedence.POWER)
                    : function(unary.op().spelling(), Stream.of(text(unary.operand())));
        }
        Binary binary = (Binary) e;
        return switch (own) {
            case ATOM ->
                function(binary.op().spelling(), binary.children().stream().map(Printer::text));
            case POWER -> within(binary.left(), Precedence.ATOM) + "**" + within(binary.right(), Precedence.ATOM);
            default ->
                within(binary.left(), own.onLeft()) + " " + binary.op().spelling() + " "
                        + within(binary.right(), own.onRight());
        };
    }

    private static String within(Expr e, Precedence least) {
        return Precedence.of(e).isLooserThan(least) ? "(" + text(e) + ")" : text(e);
    }

    private static String function(String name, Stream<String> arguments) {
        return arguments.collect(Collectors.joining(", ", name + "(", ")"));
    }
}
