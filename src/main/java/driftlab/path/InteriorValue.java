package driftlab.path;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Breakpoints;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A value that an expression had within the last step, if {@code happened}, which neither end of the step may show. */
public record InteriorValue(Expr happened, Expr time, Expr value) {
    /** Those beside a switch in time and those on a bound, in their order. */
    static List<InteriorValue> of(PathSegment segment, Routine.Builder routine, Expr e, String role) {

        Expr within = segment.duringStep(e);
        List<InteriorValue> interiors = new ArrayList<>();
        for (BoundaryContact contact : BoundaryContact.all(segment.bounds(), within)) {
            interiors.add(new InteriorValue(
                    and(PathSegment.HAS_STEPPED, contact.happened()),
                    PathSegment.ago(0.5),
                    segment.now(routine, within.substitute(contact.place()))));
        }
        if (segment.switchesInTime(e)) {
            Endpoints ends = segment.endpoints(routine, e, role + " interior");
            interiors.add(0, new InteriorValue(PathSegment.HAS_STEPPED, PathSegment.ago(1), ends.before()));
            interiors.add(new InteriorValue(PathSegment.HAS_STEPPED, Symbol.TIME, ends.now()));
        }
        return interiors;
    }

    /**
     * Those of a condition on one state, at and just past each of its levels. A path is continuous, so it has met
     * every level between the two ends of a step.
     */
    static List<InteriorValue> atLevels(PathSegment segment, Routine.Builder routine, Expr condition, String role) {
        Expr within = segment.duringStep(condition);
        List<String> states = segment.equation()
                .names()
                .usedBy(within)
                .limit(2)
                .mapToObj(segment.equation().names()::get)
                .toList();
        if (states.size() != 1) {
            return List.of();
        }
        Breakpoints levels = new Breakpoints(states.get(0));
        Endpoints x = segment.endpoints(routine, symbol(levels.variable()), role + " state");
        List<InteriorValue> interiors = new ArrayList<>();
        for (Expr formula : Stream.concat(levels.ofComparisons(within), levels.ofTurns(within))
                .distinct()
                .toList()) {
            Expr level = routine.let(formula);
            Expr rest = routine.let(subtract(x.now(), level));
            Expr crossed = and(PathSegment.HAS_STEPPED, less(multiply(rest, subtract(x.before(), level)), ZERO));
            Expr time = PathSegment.ago(divide(rest, subtract(x.now(), x.before())));
            for (Expr place : List.of(level, routine.let(add(level, multiply(1e-6, rest))))) {
                interiors.add(new InteriorValue(crossed, time, within.substitute(Map.of(levels.variable(), place))));
            }
        }
        return interiors;
    }
}
