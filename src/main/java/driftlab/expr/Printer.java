package driftlab.expr;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an expression as a script would spell it. */
public final class Printer {
    private static final int CHOICE = 0;
    private static final int PREFIX = 6;
    private static final int POWER = 7;
    private static final int ATOM = 8;

    private Printer() {}

    public static String text(Expr e) {
        if (e instanceof Constant constant) {
            return Decimals.exact(constant.value()).replace("Infinity", "infinity");
        }
        if (e instanceof Symbol symbol) {
            return symbol.name();
        }
        if (e instanceof Choice c) {
            return within(c.condition(), CHOICE + 1) + " ? " + within(c.then(), CHOICE + 1) + " : "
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
        int own = precedence(e);
        if (e instanceof Unary unary) {
            return own == PREFIX
                    ? unary.op().spelling() + within(unary.operand(), unary.op() == Unary.Op.NOT ? ATOM : POWER)
                    : function(unary.op().spelling(), Stream.of(text(unary.operand())));
        }
        Binary binary = (Binary) e;
        return switch (own) {
            case ATOM ->
                function(binary.op().spelling(), binary.children().stream().map(Printer::text));
            case POWER -> within(binary.left(), ATOM) + "**" + within(binary.right(), ATOM);
            default ->
                within(binary.left(), binary.op().isCondition() ? Math.max(own, own == 3 ? 4 : 0) : own) + " "
                        + binary.op().spelling() + " " + within(binary.right(), own + 1);
        };
    }

    /** How tightly the outermost operation binds, from 0 for {@code ?:} to 8 for a name or a call. */
    public static int precedence(Expr e) {
        if (e instanceof Binary binary) {
            return switch (binary.op()) {
                case OR -> 1;
                case AND -> 2;
                case ADD, SUBTRACT -> 4;
                case MULTIPLY, DIVIDE -> 5;
                case POWER -> POWER;
                case MIN, MAX -> ATOM;
                default -> 3;
            };
        }
        boolean prefixed = e instanceof Unary unary
                ? unary.op() == Unary.Op.NEGATE || unary.op() == Unary.Op.NOT
                : e instanceof Constant constant && constant.value() < 0;
        return prefixed ? PREFIX : e instanceof Choice ? CHOICE : ATOM;
    }

    private static String within(Expr e, int least) {
        return precedence(e) < least ? "(" + text(e) + ")" : text(e);
    }

    private static String function(String name, Stream<String> arguments) {
        return arguments.collect(Collectors.joining(", ", name + "(", ")"));
    }
}
