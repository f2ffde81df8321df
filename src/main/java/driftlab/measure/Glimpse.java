package driftlab.measure;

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
record Glimpse(Expr happened, Expr time, Expr value) {
    /** Those beside a switch in time and those on a bound, in their order. */
    static List<Glimpse> of(Watch watch, Routine.Builder routine, Expr e, String role) {

        Expr within = watch.duringStep(e);
        List<Glimpse> glimpses = new ArrayList<>();
        for (Touch touch : Touch.all(watch.reach(), within)) {
            glimpses.add(new Glimpse(
                    and(Watch.HAS_STEPPED, touch.happened()),
                    Watch.ago(0.5),
                    watch.read(routine, within.substitute(touch.place()))));
        }
        if (watch.switchesInTime(e)) {
            Ends ends = Ends.of(watch, routine, e, role + " glimpse");
            glimpses.add(0, new Glimpse(Watch.HAS_STEPPED, Watch.ago(1), ends.before()));
            glimpses.add(new Glimpse(Watch.HAS_STEPPED, Symbol.TIME, ends.now()));
        }
        return glimpses;
    }

    /**
     * Those of a condition on one state, at and just past each of its levels. A path is continuous, so it has met
     * every level between the two ends of a step.
     */
    static List<Glimpse> atLevels(Watch watch, Routine.Builder routine, Expr condition, String role) {
        Expr within = watch.duringStep(condition);
        List<String> states =
                watch.equation().names().stream().filter(within::dependsOn).toList();
        if (states.size() != 1) {
            return List.of();
        }
        Breakpoints levels = new Breakpoints(states.get(0));
        Ends x = Ends.of(watch, routine, symbol(levels.variable()), role + " state");
        List<Glimpse> glimpses = new ArrayList<>();
        for (Expr formula : Stream.concat(levels.ofComparisons(within), levels.ofTurns(within))
                .distinct()
                .toList()) {
            Expr level = routine.let(formula);
            Expr rest = routine.let(subtract(x.now(), level));
            Expr crossed = and(Watch.HAS_STEPPED, less(multiply(rest, subtract(x.before(), level)), ZERO));
            Expr time = Watch.ago(divide(rest, subtract(x.now(), x.before())));
            for (Expr place : List.of(level, routine.let(add(level, multiply(1e-6, rest))))) {
                glimpses.add(new Glimpse(crossed, time, within.substitute(Map.of(levels.variable(), place))));
            }
        }
        return glimpses;
    }
}
