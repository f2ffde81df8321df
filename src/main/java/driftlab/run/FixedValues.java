package driftlab.run;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Case;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.measure.Window;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Names what stays the same along a path: parameters, values from the equations, and draws. */
final class FixedValues {
    /** A standard variate that the driver draws for each path. */
    record Standard(String name, String stream, boolean normal) {}

    private final Case subject;
    private final Map<Long, String> streams;
    private final Routine.Builder drawing = new Routine.Builder();
    private final Map<Expr, String> inputs = new LinkedHashMap<>();
    private final Map<Long, Standard> draws = new LinkedHashMap<>();
    private final Set<String> fixed = new HashSet<>(Set.of(Window.NOMINAL_STEP.name()));

    FixedValues(Case subject) {
        this.subject = subject;
        streams = subject.drawStreams();
    }

    /** Makes the draws that have been named, from their standard variates. */
    Routine drawing() {
        return drawing.finish();
    }

    Map<Expr, String> inputs() {
        return inputs;
    }

    Collection<Standard> draws() {
        return draws.values();
    }

    Set<String> names() {
        return fixed;
    }

    /** The routine with a name in place of each parameter and draw. */
    Routine named(Routine routine) {
        return new Routine(routine.assignments().stream()
                .map(line -> new Routine.Assignment(line.name(), named(line.value())))
                .toList());
    }

    private Expr named(Expr e) {
        if (e instanceof Draw draw) {
            return drawn(draw);
        }
        boolean isParameter = e instanceof Symbol symbol
                && !symbol.isInternal()
                && !symbol.equals(Symbol.TIME)
                && !subject.equation().names().contains(symbol.name());
        return isParameter ? input(e) : e.map(this::named);
    }

    /** Names a value that the driver works out for each point. */
    Symbol input(Expr e) {
        String name = inputs.computeIfAbsent(e, key -> "#input " + inputs.size());
        fixed.add(name);
        return symbol(name);
    }

    private Expr drawn(Draw draw) {
        String name = "#draw " + draw.id();
        if (fixed.add(name)) {
            Standard standard = new Standard(
                    "#standard " + draw.id(),
                    Objects.requireNonNull(streams.get(draw.id())),
                    draw.law() == Draw.Law.NORMAL);
            draws.put(draw.id(), standard);
            Expr a = named(draw.first());
            Expr b = named(draw.second());
            Expr u = symbol(standard.name());
            drawing.set(
                    name,
                    switch (draw.law()) {
                        case UNIFORM ->
                            choose(
                                    lessOrEqual(a, b),
                                    Exprs.atMost(b, add(a, multiply(subtract(b, a), u))),
                                    Exprs.MISSING);
                        case NORMAL -> choose(lessOrEqual(ZERO, b), add(a, multiply(b, u)), Exprs.MISSING);
                        case INTEGERS ->
                            choose(
                                    lessOrEqual(a, b),
                                    Exprs.atMost(
                                            b,
                                            add(a, Exprs.unary(Unary.Op.FLOOR, multiply(add(subtract(b, a), ONE), u)))),
                                    Exprs.MISSING);
                    });
        }
        return symbol(name);
    }
}
