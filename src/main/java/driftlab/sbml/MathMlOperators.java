package driftlab.sbml;

import static driftlab.expr.Binary.Op.ADD;
import static driftlab.expr.Binary.Op.AND;
import static driftlab.expr.Binary.Op.DIVIDE;
import static driftlab.expr.Binary.Op.MULTIPLY;
import static driftlab.expr.Binary.Op.OR;
import static driftlab.expr.Binary.Op.POWER;
import static driftlab.expr.Binary.Op.SUBTRACT;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Binary;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Unary;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operators of SBML's subset of MathML, in the functions that scripts have. */
final class MathMlOperators {
    private static final Expr TWO = new Constant(2);

    private static final Map<String, Unary.Op> FUNCTIONS = Map.ofEntries(
            Map.entry("exp", Unary.Op.EXP),
            Map.entry("ln", Unary.Op.LOG),
            Map.entry("abs", Unary.Op.ABS),
            Map.entry("floor", Unary.Op.FLOOR),
            Map.entry("sin", Unary.Op.SIN),
            Map.entry("cos", Unary.Op.COS),
            Map.entry("tan", Unary.Op.TAN),
            Map.entry("sinh", Unary.Op.SINH),
            Map.entry("cosh", Unary.Op.COSH),
            Map.entry("tanh", Unary.Op.TANH),
            Map.entry("arcsin", Unary.Op.ASIN),
            Map.entry("arccos", Unary.Op.ACOS),
            Map.entry("arctan", Unary.Op.ATAN));

    private static final Map<String, String> RECIPROCALS =
            Map.of("sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");

    private static final Map<String, Binary.Op> RELATIONS = Map.of(
            "eq",
            Binary.Op.EQUAL,
            "lt",
            Binary.Op.LESS,
            "leq",
            Binary.Op.LESS_OR_EQUAL,
            "gt",
            Binary.Op.GREATER,
            "geq",
            Binary.Op.GREATER_OR_EQUAL);

    private final String name;
    private final List<Expr> arguments;
    private final Position at;

    private MathMlOperators(String name, List<Expr> arguments, Position at) {
        this.name = name;
        this.arguments = arguments;
        this.at = at;
    }

    /** @param qualifier the degree of a root, or the base of a logarithm */
    static Expr apply(String name, List<Expr> arguments, Optional<Expr> qualifier, Position at) {
        return new MathMlOperators(name, arguments, at).apply(qualifier);
    }

    private Expr apply(Optional<Expr> qualifier) {
        Binary.Op relation = RELATIONS.get(name);
        if (relation != null) {
            takes(2, Integer.MAX_VALUE);
            return joined(
                    AND,
                    ONE,
                    IntStream.range(1, arguments.size())
                            .mapToObj(i -> new Binary(relation, arguments.get(i - 1), arguments.get(i))));
        }
        return switch (name) {
            case "plus" -> joined(ADD, ZERO, arguments.stream());
            case "times" -> joined(MULTIPLY, ONE, arguments.stream());
            case "and" -> joined(AND, ONE, arguments.stream().map(Formulas::condition));
            case "or" -> joined(OR, ZERO, arguments.stream().map(Formulas::condition));
            case "xor" -> joined(Binary.Op.NOT_EQUAL, ZERO, arguments.stream().map(Formulas::condition));
            case "min", "max" ->
                joined(name.equals("min") ? Binary.Op.MIN : Binary.Op.MAX, ZERO, takes(1, Integer.MAX_VALUE).stream());
            case "minus" -> takes(1, 2).size() == 1 ? new Unary(Unary.Op.NEGATE, only()) : pair(SUBTRACT);
            case "divide" -> pair(DIVIDE);
            case "power" -> pair(POWER);
            case "neq" -> pair(Binary.Op.NOT_EQUAL);
            case "not" -> new Unary(Unary.Op.NOT, Formulas.condition(only()));
            case "implies" ->
                new Binary(
                        OR,
                        new Unary(Unary.Op.NOT, Formulas.condition(takes(2, 2).get(0))),
                        Formulas.condition(arguments.get(1)));
            case "quotient" -> truncated(pair(DIVIDE));
            case "rem" -> remainder(pair(DIVIDE));
            case "root" -> root(only(), qualifier.orElse(TWO));
            case "log" ->
                qualifier
                        .filter(base -> !base.is(10))
                        .<Expr>map(base -> new Binary(DIVIDE, log(only()), log(base)))
                        .orElseGet(() -> new Unary(Unary.Op.LOG10, only()));
            default -> function(name, this::only);
        };
    }

    private Expr function(String function, Supplier<Expr> argument) {
        Unary.Op op = FUNCTIONS.get(function);
        if (op != null) {
            return new Unary(op, argument.get());
        }
        String reciprocal = RECIPROCALS.get(function.replaceFirst("^arc", ""));
        if (reciprocal != null) {
            return function.startsWith("arc")
                    ? function("arc" + reciprocal, () -> new Binary(DIVIDE, ONE, argument.get()))
                    : new Binary(DIVIDE, ONE, function(reciprocal, argument));
        }
        return switch (function) {
            case "ceiling" -> Formulas.ceiling(argument.get());
            case "arcsinh" ->
                odd(
                        argument.get(),
                        x -> log(new Binary(ADD, x, root(new Binary(ADD, new Binary(POWER, x, TWO), ONE), TWO))));
            case "arccosh" ->
                log(new Binary(
                        ADD,
                        argument.get(),
                        root(new Binary(SUBTRACT, new Binary(POWER, argument.get(), TWO), ONE), TWO)));
            case "arctanh" ->
                new Binary(
                        DIVIDE,
                        log(new Binary(
                                DIVIDE,
                                new Binary(ADD, ONE, argument.get()),
                                new Binary(SUBTRACT, ONE, argument.get()))),
                        TWO);
            case "factorial" -> Factorial.of(argument.get());
            default -> throw SupportedSbml.refusal(at, "the MathML operator <" + name + ">", "");
        };
    }

    private static Expr root(Expr x, Expr degree) {
        UnaryOperator<Expr> power = base -> new Binary(POWER, base, new Binary(DIVIDE, ONE, degree));
        if (degree instanceof Constant n && n.value() % 2 == 1) {
            return odd(x, power);
        }
        return degree.is(2) ? new Unary(Unary.Op.SQRT, x) : power.apply(x);
    }

    /** An odd function, from a formula that has no value below zero, or loses its digits there. */
    private static Expr odd(Expr x, UnaryOperator<Expr> aboveZero) {
        return new Choice(
                new Binary(Binary.Op.LESS, x, ZERO),
                new Unary(Unary.Op.NEGATE, aboveZero.apply(new Unary(Unary.Op.ABS, x))),
                aboveZero.apply(x));
    }

    private static Expr truncated(Expr x) {
        return new Choice(new Binary(Binary.Op.LESS, x, ZERO), Formulas.ceiling(x), new Unary(Unary.Op.FLOOR, x));
    }

    /** It has the sign of the dividend, unlike {@code mod}. */
    private static Expr remainder(Binary ratio) {
        return new Binary(SUBTRACT, ratio.left(), new Binary(MULTIPLY, ratio.right(), truncated(ratio)));
    }

    private static Expr log(Expr x) {
        return new Unary(Unary.Op.LOG, x);
    }

    private static Expr joined(Binary.Op op, Expr ofNone, Stream<Expr> terms) {
        return terms.reduce((a, b) -> new Binary(op, a, b)).orElse(ofNone);
    }

    private Expr only() {
        return takes(1, 1).get(0);
    }

    private Binary pair(Binary.Op op) {
        return new Binary(op, takes(2, 2).get(0), arguments.get(1));
    }

    private List<Expr> takes(int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            throw new BadInput(at, "<" + name + "> cannot take " + Prose.count(arguments.size(), "argument"), "");
        }
        return arguments;
    }
}
