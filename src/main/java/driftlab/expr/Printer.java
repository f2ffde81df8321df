package driftlab.expr;

import driftlab.support.Decimals;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an expression as a script would spell it. */
public final class Printer {

    private Printer() {}

    public static String text(Expr e) {
        return switch (e.kind()) {
            case CONSTANT -> Decimals.exact(((Constant) e).value()).replace("Infinity", "infinity");
            case SYMBOL, SLOT -> e.toString();
            case UNARY -> ofUnary((Unary) e);
            case BINARY -> ofBinary((Binary) e);
            case CHOICE -> ofChoice((Choice) e);
            case DRAW ->
                function(((Draw) e).law().spelling(), e.children().stream().map(Printer::text));
            case CALL -> ofCall((Call) e);
        };
    }

    private static String ofChoice(Choice c) {
        return within(c.condition(), Precedence.OR) + " ? " + within(c.then(), Precedence.OR) + " : "
                + text(c.otherwise());
    }

    private static String ofCall(Call call) {
        Stream<String> options = call.options().entrySet().stream().map(o -> o.getKey() + ": " + text(o.getValue()));
        return function(
                call.form().spelling(), Stream.concat(call.arguments().stream().map(Printer::text), options));
    }

    private static String ofUnary(Unary unary) {
        return Precedence.of(unary) == Precedence.PREFIX
                ? unary.op().spelling()
                        + within(unary.operand(), unary.op() == Unary.Op.NOT ? Precedence.ATOM : Precedence.POWER)
                : function(unary.op().spelling(), Stream.of(text(unary.operand())));
    }

    private static String ofBinary(Binary binary) {
        Precedence own = Precedence.of(binary);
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
