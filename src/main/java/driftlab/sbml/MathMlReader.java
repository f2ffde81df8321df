package driftlab.sbml;

import driftlab.expr.Choice;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads one formula of MathML. A call of a function definition is written out in place. */
final class MathMlReader {
    /** What the ids in a formula mean. */
    interface Meanings {
        Expr valueOf(String id, Position at);

        Expr rateOf(String id, Position at);
    }

    /** As Level 3 fixes it, which is older than the value of the SI. */
    private static final double AVOGADRO = 6.02214179e23;

    private final Map<String, SbmlModel.FunctionDefinition> functions;
    private final Position start;
    private final Set<String> calling = new HashSet<>();
    private int depth;
    private int size;

    private MathMlReader(Map<String, SbmlModel.FunctionDefinition> functions, Position start) {
        this.functions = functions;
        this.start = start;
    }

    static Expr read(XmlElement formula, Map<String, SbmlModel.FunctionDefinition> functions, Meanings meanings) {
        return Formulas.bounded(new MathMlReader(functions, formula.at()).expression(formula, meanings), formula.at());
    }

    private Expr expression(XmlElement e, Meanings meanings) {
        Limit.EXPRESSION_SIZE.check(++size, start);
        Limit.SBML_NESTING.check(++depth, start, "The functions that it calls count too.");
        Expr read = switch (e.name()) {
            case "cn" -> Formulas.constant(number(e));
            case "ci" -> meanings.valueOf(e.text(), e.at());
            case "csymbol" ->
                switch (symbol(e)) {
                    case "time" -> Symbol.TIME;
                    case "avogadro" -> new Constant(AVOGADRO);
                    default -> throw unknownSymbol(e);
                };
            case "true" -> Exprs.ONE;
            case "false" -> Exprs.ZERO;
            case "pi" -> Formulas.PI;
            case "exponentiale" -> new Unary(Unary.Op.EXP, Exprs.ONE);
            case "infinity" -> Exprs.INFINITY;
            case "notanumber" -> Formulas.UNDEFINED;
            case "semantics" -> expression(first(e), meanings);
            case "piecewise" -> piecewise(e, meanings);
            case "apply" -> application(e, meanings);
            default -> throw SupportedSbml.refusal(e.at(), "<" + e.name() + "> as a value in a formula", "");
        };
        depth--;
        return read;
    }

    private Expr application(XmlElement e, Meanings meanings) {
        XmlElement operator = first(e);
        if (operator.name().equals("csymbol")) {
            if (!symbol(operator).equals("rateOf")) {
                throw unknownSymbol(operator);
            }
            XmlElement target = parts(e, 2).get(1);
            if (!target.name().equals("ci")) {
                throw new BadInput(target.at(), "rateOf takes an id, and no formula", "");
            }
            return meanings.rateOf(target.text(), target.at());
        }
        String qualifierName =
                operator.name().equals("root") ? "degree" : operator.name().equals("log") ? "logbase" : "";
        Optional<Expr> qualifier = Optional.empty();
        List<Expr> arguments = new ArrayList<>();
        for (XmlElement child : e.children().subList(1, e.children().size())) {
            if (child.name().equals(qualifierName) && qualifier.isEmpty()) {
                qualifier = Optional.of(expression(parts(child, 1).get(0), meanings));
            } else {
                arguments.add(expression(child, meanings));
            }
        }
        return operator.name().equals("ci")
                ? call(operator, arguments)
                : MathMlOperators.apply(operator.name(), arguments, qualifier, operator.at());
    }

    private Expr call(XmlElement operator, List<Expr> arguments) {
        String id = operator.text();
        SbmlModel.FunctionDefinition function = functions.get(id);
        if (function == null) {
            throw new BadInput(operator.at(), "the file defines no function '" + id + "'", "");
        }
        XmlElement lambda = function.lambda()
                .map(e -> e.name().equals("semantics") ? first(e) : e)
                .filter(e -> e.name().equals("lambda")
                        && e.children().size() == e.all("bvar").size() + 1)
                .orElseThrow(() -> new BadInput(
                        function.heading().at(), "the function '" + id + "' needs a <lambda> with one formula", ""));
        List<String> names = lambda.all("bvar").stream()
                .map(bvar -> parts(bvar, 1).get(0).text())
                .toList();
        if (names.size() != arguments.size()) {
            throw new BadInput(
                    operator.at(),
                    "'" + id + "' takes " + Prose.count(names.size(), "argument") + ", and is given "
                            + arguments.size(),
                    "");
        }
        if (!calling.add(id)) {
            throw new BadInput(operator.at(), "the function '" + id + "' calls itself", "");
        }
        Expr body = expression(lambda.children().get(names.size()), new Meanings() {
            @Override
            public Expr valueOf(String name, Position at) {
                if (!names.contains(name)) {
                    throw new BadInput(
                            at,
                            "'" + name + "' is not an argument of the function '" + id + "'",
                            "A function can use only its arguments.");
                }
                return arguments.get(names.indexOf(name));
            }

            @Override
            public Expr rateOf(String name, Position at) {
                throw SupportedSbml.refusal(at, "rateOf inside a function definition", "Pass the rate as an argument.");
            }
        });
        calling.remove(id);
        return body;
    }

    private Expr piecewise(XmlElement e, Meanings meanings) {
        List<XmlElement> pieces = e.all("piece");
        Optional<XmlElement> otherwise = e.child("otherwise");
        if (e.children().size() != pieces.size() + (otherwise.isPresent() ? 1 : 0)) {
            throw new BadInput(e.at(), "<piecewise> takes pieces, and at most one <otherwise>", "");
        }
        Expr value =
                otherwise.isPresent() ? expression(parts(otherwise.get(), 1).get(0), meanings) : Formulas.UNDEFINED;
        for (int i = pieces.size() - 1; i >= 0; i--) {
            List<XmlElement> piece = parts(pieces.get(i), 2);
            value = new Choice(
                    Formulas.condition(expression(piece.get(1), meanings)), expression(piece.get(0), meanings), value);
        }
        return value;
    }

    private static double number(XmlElement e) {
        String type = e.attribute("type").orElse("real");
        if (!e.attribute("base").orElse("10").equals("10")) {
            throw SupportedSbml.refusal(e.at(), "a number in the base " + e.required("base"), "");
        }
        List<String> texts = e.texts().stream().map(String::strip).toList();
        return switch (type + " in " + texts.size()) {
            case "real in 1", "integer in 1" -> e.parsed(texts.get(0));
            case "e-notation in 2" -> e.parsed(texts.get(0) + "e" + texts.get(1));
            case "rational in 2" -> e.parsed(texts.get(0)) / e.parsed(texts.get(1));
            default ->
                throw SupportedSbml.refusal(
                        e.at(), "a number of the type '" + type + "' in " + Prose.count(texts.size(), "part"), "");
        };
    }

    private static String symbol(XmlElement e) {
        return e.required("definitionURL").replace("http://www.sbml.org/sbml/symbols/", "");
    }

    private static BadInput unknownSymbol(XmlElement e) {
        return symbol(e).equals("delay")
                ? SupportedSbml.refusal(
                        e.at(), "the delay function", "Remove it, and write delayed(x, tau) in the script.")
                : SupportedSbml.refusal(e.at(), "the csymbol '" + symbol(e) + "'", "");
    }

    private static XmlElement first(XmlElement e) {
        return e.children().stream()
                .findFirst()
                .orElseThrow(() -> new BadInput(e.at(), "<" + e.name() + "> is empty", ""));
    }

    private static List<XmlElement> parts(XmlElement e, int count) {
        if (e.children().size() != count) {
            throw new BadInput(e.at(), "this <" + e.name() + "> must hold " + Prose.count(count, "element"), "");
        }
        return e.children();
    }
}
