package driftlab.report.math;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Lookup;
import driftlab.expr.Precedence;
import driftlab.expr.Printer;
import driftlab.expr.Unary;
import driftlab.figure.scene.Greek;
import driftlab.support.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Decides the shape of an expression on paper: its brackets, fractions and subscripts. */
public record MathLayout(Notation notation) {

    public String set(Expr e) {
        return switch (e.kind()) {
            case CONSTANT -> numeral(((Constant) e).value());
            case SYMBOL, SLOT -> name(e.toString());
            case UNARY -> unary((Unary) e);
            case BINARY -> binary((Binary) e);
            case CHOICE -> cases(e);
            case DRAW -> function(((Draw) e).law().spelling(), ((Draw) e).arguments(), List.of());
            case LOOKUP -> function(((Lookup) e).curve().name(), e.children(), List.of());
            case CALL -> call((Call) e);
            case AGGREGATE -> set(Printer.abridged((Aggregate) e));
            case INDEXED -> ofArray((Indexed) e);
        };
    }

    private String ofArray(Indexed e) {
        return switch (e.op()) {
            case ELEMENT ->
                notation.subscript(
                        notation.row(within(e.body(), Precedence.ATOM)),
                        commas(e.subscripts().stream().map(this::set)));
            case LIST -> notation.fenced("(", commas(e.operands().stream().map(this::set)), ")");
            case EACH, OWN_DRAW -> set(e.body());
            case SUM, AVERAGE, MIN, MAX ->
                notation.row(
                        notation.subscript(
                                notation.upright(e.op().spelling()),
                                commas(e.indices().stream().map(this::name))),
                        notation.fenced("(", set(e.body()), ")"));
        };
    }

    private String commas(Stream<String> items) {
        List<String> parts = new ArrayList<>();
        items.forEach(part -> parts.addAll(parts.isEmpty() ? List.of(part) : List.of(notation.sign(","), part)));
        return notation.row(parts.toArray(String[]::new));
    }

    private String call(Call call) {
        List<String> options = new ArrayList<>();
        call.options()
                .forEach((name, value) ->
                        options.add(notation.row(notation.upright(name), notation.sign(":"), set(value))));
        return function(call.form().spelling(), call.arguments(), options);
    }

    /** Greek names become letters. Trailing digits, "max", "min" and what follows an underscore become a subscript. */
    public String name(String name) {
        int bracket = name.indexOf('[');
        if (bracket > 0 && name.endsWith("]")) {
            return notation.subscript(
                    notation.word(Greek.letter(name.substring(0, bracket))),
                    commas(Stream.of(name.substring(bracket + 1, name.length() - 1)
                                    .split(", "))
                            .map(notation::digits)));
        }
        if (name.equals("...")) {
            return notation.upright(name);
        }
        int cut = name.length();
        while (cut > 0 && Character.isDigit(name.charAt(cut - 1))) {
            cut--;
        }
        if (name.length() == 4 && (name.endsWith("max") || name.endsWith("min"))) {
            cut = 1;
        }
        int underscore = name.indexOf('_');
        boolean underscored = underscore > 0 && underscore < name.length() - 1;
        cut = underscored ? underscore : cut;
        if (cut == 0 || cut == name.length()) {
            return notation.word(Greek.letter(name));
        }
        return indexed(name.substring(0, cut), name.substring(underscored ? cut + 1 : cut));
    }

    public String indexed(String base, String index) {
        boolean isNumber = index.chars().allMatch(c -> c >= '0' && c <= '9');
        String letter = notation.word(Greek.letter(base));
        return index.isEmpty()
                ? letter
                : notation.subscript(letter, isNumber ? notation.digits(index) : notation.word(Greek.letter(index)));
    }

    /** Sets an expression that something else multiplies. */
    public String factor(Expr e) {
        return within(e, Precedence.PRODUCT);
    }

    private String numeral(double value) {
        if (value < 0) {
            return notation.row(notation.sign("−"), numeral(-value));
        }
        if (!Double.isFinite(value)) {
            return notation.word(Double.isNaN(value) ? "NaN" : "∞");
        }
        String text = Decimals.exact(value);
        int e = text.indexOf('e');
        if (e < 0) {
            return notation.digits(text);
        }
        String power = notation.power(notation.digits("10"), numeral(Integer.parseInt(text.substring(e + 1))));
        return text.startsWith("1e")
                ? power
                : notation.row(notation.digits(text.substring(0, e)), notation.sign("×"), power);
    }

    private String unary(Unary e) {
        return switch (e.op()) {
            case NEGATE -> notation.row(notation.sign("−"), afterSign(e.operand(), Precedence.PRODUCT));
            case NOT -> notation.row(notation.sign("¬"), within(e.operand(), Precedence.ATOM));
            case SQRT -> notation.root(set(e.operand()));
            case ABS -> notation.fenced("|", set(e.operand()), "|");
            case FLOOR -> notation.fenced("⌊", set(e.operand()), "⌋");
            default -> function(e.op().spelling(), e.children(), List.of());
        };
    }

    private String binary(Binary e) {
        Precedence own = Precedence.of(e);
        return switch (e.op()) {
            case DIVIDE ->
                Tidy.startsNegative(e.left())
                        ? notation.row(notation.sign("−"), set(new Binary(e.op(), Tidy.negated(e.left()), e.right())))
                        : notation.fraction(set(e.left()), set(e.right()));
            case POWER -> notation.power(within(e.left(), Precedence.ATOM), set(e.right()));
            case MIN, MAX -> function(e.op().spelling(), e.children(), List.of());
            case MULTIPLY ->
                notation.row(
                        within(e.left(), Precedence.PRODUCT),
                        startsWithDigit(e.right()) ? notation.sign("⋅") : notation.gap(),
                        afterSign(e.right(), Precedence.PRODUCT));
            default ->
                notation.row(
                        within(e.left(), own.onLeft()),
                        notation.sign(sign(e.op())),
                        own == Precedence.SUM
                                ? afterSign(e.right(), Precedence.PRODUCT)
                                : within(e.right(), own.onRight()));
        };
    }

    private static String sign(Binary.Op op) {
        return switch (op) {
            case SUBTRACT -> "−";
            case LESS_OR_EQUAL -> "≤";
            case GREATER_OR_EQUAL -> "≥";
            case EQUAL -> "=";
            case NOT_EQUAL -> "≠";
            case AND -> "∧";
            case OR -> "∨";
            default -> op.spelling();
        };
    }

    /** A number beside a fraction would read as a mixed number, and so takes a dot too. */
    private static boolean startsWithDigit(Expr e) {
        return e instanceof Constant
                || (e instanceof Binary binary
                        && List.of(Binary.Op.MULTIPLY, Binary.Op.DIVIDE, Binary.Op.POWER)
                                .contains(binary.op())
                        && startsWithDigit(binary.left()));
    }

    private String afterSign(Expr e, Precedence least) {
        return Tidy.startsNegative(e) ? notation.fenced("(", set(e), ")") : within(e, least);
    }

    private String within(Expr e, Precedence least) {
        boolean scientific = e instanceof Constant constant
                && Decimals.exact(constant.value()).contains("e");
        return (scientific ? Precedence.PRODUCT : Precedence.of(e)).isLooserThan(least)
                ? notation.fenced("(", set(e), ")")
                : set(e);
    }

    private String cases(Expr e) {
        List<String> cells = new ArrayList<>();
        Expr rest = e;
        while (rest instanceof Choice choice) {
            cells.add(set(choice.then()));
            cells.add(notation.row(notation.upright("if"), notation.gap(), notation.gap(), set(choice.condition())));
            rest = choice.otherwise();
        }
        cells.addAll(List.of(set(rest), notation.upright("otherwise")));
        return notation.cases(cells);
    }

    private String function(String name, List<Expr> arguments, List<String> options) {
        return notation.row(
                notation.upright(name),
                notation.fenced("(", commas(Stream.concat(arguments.stream().map(this::set), options.stream())), ")"));
    }
}
