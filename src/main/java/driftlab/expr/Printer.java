package driftlab.expr;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.symbol;

import driftlab.support.Decimals;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an expression as a script would spell it. */
public final class Printer {

    private static final int MOST_LISTED = 24;

    private Printer() {}

    public static String text(Expr e) {
        return switch (e.kind()) {
            case CONSTANT -> Decimals.exact(((Constant) e).value()).replace("Infinity", "infinity");
            case SYMBOL, SLOT -> e.toString();
            case UNARY -> ofUnary((Unary) e);
            case BINARY -> ofBinary((Binary) e);
            case CHOICE -> ofChoice((Choice) e);
            case DRAW ->
                function(
                        ((Draw) e).law().spelling(),
                        ((Draw) e).arguments().stream().map(Printer::text));
            case LOOKUP ->
                function(((Lookup) e).curve().name(), e.children().stream().map(Printer::text));
            case CALL -> ofCall((Call) e);
            case AGGREGATE -> text(abridged((Aggregate) e));
            case INDEXED -> ofIndexed((Indexed) e);
        };
    }

    /** The first and the last term, with dots between them. */
    public static Expr abridged(Aggregate e) {
        List<Expr> terms = e.children();
        return terms.isEmpty()
                ? ZERO
                : new Binary(e.op(), new Binary(e.op(), terms.get(0), symbol("...")), terms.get(terms.size() - 1));
    }

    private static String ofIndexed(Indexed e) {
        String indices = e.indices().size() == 1 ? e.indices().get(0) : "[" + String.join(", ", e.indices()) + "]";
        return switch (e.op()) {
            case ELEMENT -> within(e.body(), Precedence.ATOM) + listed(e.subscripts());
            case LIST -> listed(e.operands());
            case EACH, OWN_DRAW -> text(e.body());
            case SUM, AVERAGE, MIN, MAX -> function(e.op().spelling(), Stream.of(text(e.body()), "over: " + indices));
        };
    }

    private static String listed(List<Expr> items) {
        List<Expr> shown = items.size() <= MOST_LISTED
                ? items
                : List.of(items.get(0), items.get(1), symbol("..."), items.get(items.size() - 1));
        return shown.stream().map(Printer::text).collect(Collectors.joining(", ", "[", "]"));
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
