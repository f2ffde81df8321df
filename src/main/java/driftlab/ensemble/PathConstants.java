package driftlab.ensemble;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.experiment.SdeProblem;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gives a slot to what stays the same along a path: parameters, values from the equations, and draws. */
final class PathConstants {
    private enum Role implements Slot.Role {
        INPUT,
        DRAW,
        STANDARD_DRAW
    }

    /**
     * A number that the ensemble draws for each path.
     *
     * @param first the arguments of its law, in terms of inputs and of earlier such numbers
     */
    record StandardDraw(Slot slot, String stream, Draw.Law law, Expr first, Expr second) {}

    private final Set<String> states;
    private final Map<Long, String> streams;
    private final Routine.Builder drawing = new Routine.Builder();
    private final Rewriter naming = new Rewriter(this::named);
    private final Map<Expr, Slot> inputs = new LinkedHashMap<>();
    private final Map<Slot, Expr> drawnValues = new HashMap<>();
    private final List<StandardDraw> draws = new ArrayList<>();
    private final Set<Name> names = new HashSet<>(Set.of(Step.NOMINAL_LENGTH));

    PathConstants(SdeProblem problem) {
        states = Set.copyOf(problem.equation().names());
        streams = problem.drawStreams();
    }

    /** Makes the draws that have been named, from their standard variates. */
    Routine drawing() {
        return drawing.finish();
    }

    Map<Expr, Slot> inputs() {
        return inputs;
    }

    List<StandardDraw> draws() {
        return draws;
    }

    Set<Name> names() {
        return names;
    }

    /** The expression with a slot in place of each parameter and draw. */
    Expr named(Expr e) {
        return naming.apply(e);
    }

    private Expr named(Expr e, Rewriter inner) {
        if (e instanceof Draw draw) {
            return drawn(draw);
        }
        boolean isParameter =
                e instanceof Symbol symbol && !symbol.equals(Symbol.TIME) && !states.contains(symbol.name());
        return isParameter ? input(e) : e.map(inner);
    }

    /** The slot of a value that is worked out for each point. */
    Slot input(Expr e) {
        Slot slot = inputs.computeIfAbsent(e, key -> Role.INPUT.of(inputs.size()));
        names.add(slot);
        return slot;
    }

    private Expr drawn(Draw draw) {
        Slot slot = Role.DRAW.of(draw.id());
        if (names.add(slot)) {
            Slot u = Role.STANDARD_DRAW.of(draw.id());
            String stream = Objects.requireNonNull(streams.get(draw.id()));
            Expr first = named(draw.first());
            Expr second = named(draw.second());
            Expr value = fromStandard(draw.law(), first, second, u);
            draws.add(
                    value.equals(u) && draw.law() != Draw.Law.NORMAL
                            ? new StandardDraw(u, stream, draw.law(), inStandardDraws(first), inStandardDraws(second))
                            : new StandardDraw(
                                    u,
                                    stream,
                                    draw.law() == Draw.Law.NORMAL ? Draw.Law.NORMAL : Draw.Law.UNIFORM,
                                    ZERO,
                                    ONE));
            drawing.set(slot, value);
            drawnValues.put(slot, inStandardDraws(value));
        }
        return slot;
    }

    private Expr inStandardDraws(Expr e) {
        return new Rewriter((node, inner) ->
                        node instanceof Slot slot ? drawnValues.getOrDefault(slot, slot) : node.map(inner))
                .apply(e);
    }

    private static Expr fromStandard(Draw.Law law, Expr a, Expr b, Expr u) {
        return switch (law) {
            case UNIFORM ->
                choose(lessOrEqual(a, b), Exprs.atMost(b, add(a, multiply(subtract(b, a), u))), Exprs.MISSING);
            case EXPONENTIAL, GAMMA, LOGNORMAL, POISSON, BINOMIAL -> u;
            case NORMAL -> choose(lessOrEqual(ZERO, b), add(a, multiply(b, u)), Exprs.MISSING);
            case INTEGERS ->
                choose(
                        lessOrEqual(a, b),
                        Exprs.atMost(b, add(a, Exprs.unary(Unary.Op.FLOOR, multiply(add(subtract(b, a), ONE), u)))),
                        Exprs.MISSING);
        };
    }
}
