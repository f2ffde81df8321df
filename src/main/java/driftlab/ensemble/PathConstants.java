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

    /** A uniform or a standard normal number, which the ensemble draws for each path. */
    record StandardDraw(Slot slot, String stream, boolean normal) {}

    private final Set<String> states;
    private final Map<Long, String> streams;
    private final Routine.Builder drawing = new Routine.Builder();
    private final Rewriter naming = new Rewriter(this::named);
    private final Map<Expr, Slot> inputs = new LinkedHashMap<>();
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
            draws.add(
                    new StandardDraw(u, Objects.requireNonNull(streams.get(draw.id())), draw.law() == Draw.Law.NORMAL));
            drawing.set(slot, fromStandard(draw.law(), named(draw.first()), named(draw.second()), u));
        }
        return slot;
    }

    private static Expr fromStandard(Draw.Law law, Expr a, Expr b, Expr u) {
        return switch (law) {
            case UNIFORM ->
                choose(lessOrEqual(a, b), Exprs.atMost(b, add(a, multiply(subtract(b, a), u))), Exprs.MISSING);
            case NORMAL -> choose(lessOrEqual(ZERO, b), add(a, multiply(b, u)), Exprs.MISSING);
            case INTEGERS ->
                choose(
                        lessOrEqual(a, b),
                        Exprs.atMost(b, add(a, Exprs.unary(Unary.Op.FLOOR, multiply(add(subtract(b, a), ONE), u)))),
                        Exprs.MISSING);
        };
    }
}
