package driftlab.script.eval;

import static driftlab.expr.Exprs.INFINITY;

import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.CellText;
import driftlab.expr.Compositions;
import driftlab.expr.Constant;
import driftlab.expr.Curve;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.expr.Lookup;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.script.syntax.Budget;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The functions of the language. */
public final class Functions {
    /** A function's name, an example of its use, and its named arguments. */
    public record Signature(String name, String usage, List<String> options) {
        public int arity() {
            return usage.endsWith("()") ? 0 : usage.split(",", -1).length;
        }
    }

    private static final Map<String, Signature> ALL = signatures();

    private final Algebra algebra;
    private final Budget budget;

    Functions(Algebra algebra, Budget budget) {
        this.algebra = algebra;
        this.budget = budget;
    }

    public static List<Signature> all() {
        return List.copyOf(ALL.values());
    }

    static Set<String> names() {
        return ALL.keySet();
    }

    private static Map<String, Signature> signatures() {
        Map<String, Signature> all = new LinkedHashMap<>();
        List<String> usages = new ArrayList<>();
        for (Unary.Op op : Unary.Op.values()) {
            if (Character.isLetter(op.spelling().charAt(0))) {
                usages.add(op.spelling() + "(x)");
            }
        }
        usages.addAll(List.of("min(a, b)", "max(a, b)", "ceil(x)", "round(x)", "sign(x)", "mod(a, b)", "atan2(y, x)"));
        Arrays.stream(Draw.Law.values()).map(Draw.Law::usage).forEach(usages::add);
        usages.addAll(List.of("linspace(a, b, n)", "logspace(a, b, n)", "named(text)", "missing(column)"));
        for (String usage : usages) {
            String name = usage.substring(0, usage.indexOf('('));
            all.put(name, new Signature(name, usage, List.of()));
        }
        for (Indexed.Op op : Indexed.Op.values()) {
            if (op.isReduction()) {
                all.merge(
                        op.spelling(),
                        new Signature(op.spelling(), op.spelling() + "(e)", List.of("over")),
                        (plain, across) -> new Signature(plain.name, plain.usage, across.options));
            }
        }
        for (Form form : Form.values()) {
            all.put(form.spelling(), new Signature(form.spelling(), form.usage(), form.options()));
        }
        return all;
    }

    Value call(Arguments a) {
        Signature signature = Objects.requireNonNull(ALL.get(a.name()));
        boolean extreme = a.name().equals("min") || a.name().equals("max");
        int arity = signature.arity();
        if (signature.options().contains("over")
                && (!extreme || a.option("over").isPresent())) {
            return acrossSites(a);
        }
        if (extreme && a.plain().size() == 1 && !a.get(0).isList()) {
            throw new BadInput(
                    a.at(),
                    "'" + a.name() + "' takes a list, or two or more values",
                    "For the extreme of a path over time, write " + a.name() + "imum(e).");
        }
        a.check(
                signature.usage(),
                extreme ? 1 : arity,
                extreme ? Integer.MAX_VALUE : arity,
                signature.options(),
                false);
        return switch (a.name()) {
            case "min", "max" ->
                extreme(a.name(), a.plain().size() == 1 ? a.get(0).list() : a.plain(), a.at());
            case "linspace", "logspace" -> spaced(a);
            case "named" -> name(a.get(0).symbol().name(), a.get(0).at());
            case "missing" -> algebra.checked(CellText.missing(a.get(0).symbol()), a.at());
            case "ceil" -> algebra.composed(Compositions.ceil(a.get(0).expr()), a.at());
            case "round" -> algebra.composed(Compositions.round(a.get(0).expr()), a.at());
            case "sign" -> algebra.composed(Compositions.sign(a.get(0).expr()), a.at());
            case "mod" ->
                algebra.composed(Compositions.mod(a.get(0).expr(), a.get(1).expr()), a.at());
            case "atan2" ->
                algebra.composed(Compositions.atan2(a.get(0).expr(), a.get(1).expr()), a.at());
            default -> node(a);
        };
    }

    /** The model gives the curve its values. */
    Value curve(Arguments a) {
        a.check(a.name() + "(t)", 1, 1, List.of(), false);
        return algebra.checked(new Lookup(Curve.named(a.name()), a.get(0).expr(), a.at()), a.at());
    }

    private Value acrossSites(Arguments a) {
        if (a.option("over").isEmpty()) {
            throw new BadInput(
                    a.at(),
                    "'" + a.name() + "' runs across the sites of an array, and needs 'over:'",
                    "Write " + a.name() + "(e, over: i). For a list, write [a, b, c].sum(), or (1..n).sum { ... }.");
        }
        a.check(a.name() + "(e, over: i)", 1, 1, List.of("over"), false);
        List<String> indices = a.required("over").indices().stream()
                .map(Symbol::name)
                .distinct()
                .toList();
        return algebra.checked(
                Indexed.reduction(
                        Indexed.Op.valueOf(a.name().toUpperCase(Locale.ROOT)),
                        a.get(0).expr(),
                        indices,
                        a.at()),
                a.at());
    }

    /** What a name that is no local variable means. */
    static Value name(String name, Position at) {
        return new Value(
                switch (name) {
                    case "pi" -> new Constant(Math.PI);
                    case "infinity" -> INFINITY;
                    default -> new Symbol(name, at);
                },
                at);
    }

    Value extreme(String name, List<Value> values, Position at) {
        if (values.isEmpty()) {
            throw new BadInput(at, "an empty list has no " + name, "");
        }
        return algebra.balanced(name.equals("min") ? Binary.Op.MIN : Binary.Op.MAX, values, at);
    }

    private Value node(Arguments a) {
        for (Unary.Op op : Unary.Op.values()) {
            if (op.spelling().equals(a.name())) {
                return algebra.unary(op, a.get(0), a.at());
            }
        }
        for (Draw.Law law : Draw.Law.values()) {
            if (law.spelling().equals(a.name())) {
                return algebra.draw(law, a.get(0), law.arity() == 1 ? Value.of(0, a.at()) : a.get(1), a.at());
            }
        }
        Form form = Arrays.stream(Form.values())
                .filter(each -> each.spelling().equals(a.name()))
                .findFirst()
                .orElseThrow();
        Map<String, Expr> options = new TreeMap<>();
        form.options().forEach(key -> a.option(key).ifPresent(value -> options.put(key, value.expr())));
        return algebra.checked(
                new Call(form, a.plain().stream().map(Value::expr).toList(), options, a.at()), a.at());
    }

    private Value spaced(Arguments a) {
        boolean logarithmic = a.name().equals("logspace");
        double from = a.get(0).number();
        double to = a.get(1).number();
        long count = a.get(2).whole(1, Value.LARGEST_WHOLE);
        Limit.POINTS.check((double) count, a.get(2).at());
        if (!Double.isFinite(from) || !Double.isFinite(to)) {
            throw a.refusal("the ends of '" + a.name() + "' must be finite");
        }
        if (logarithmic && Math.signum(from) * Math.signum(to) <= 0) {
            throw new BadInput(
                    a.at(),
                    "the ends of 'logspace' must have one sign, and cannot be 0",
                    "Give the end values, not their exponents: logspace(1e-3, 100, 6).");
        }
        if (count == 1 && from != to) {
            throw a.refusal("one value cannot hold both ends");
        }
        budget.allocate(56.0 * count, a.at());
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            budget.tick(a.at());
            values.add(Value.of(Spacing.value(from, to, i, (int) count - 1, logarithmic), a.at()));
        }
        return Value.of(values, a.at());
    }
}
