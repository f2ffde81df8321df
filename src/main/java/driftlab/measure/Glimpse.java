package driftlab.measure;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.less;

import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.scheme.Step;
import java.util.ArrayList;
import java.util.List;

/** A value that an expression had within the last step, if {@code happened}, which neither end of the step may show. */
record Glimpse(Expr happened, Expr time, Expr value) {
    /** Those beside a switch in time and those on a bound, in their order. */
    static List<Glimpse> of(Watch watch, Routine.Builder routine, Expr e, String role) {
        Expr stepped = less(ZERO, Step.LENGTH);
        Expr within = watch.duringStep(e);
        List<Glimpse> glimpses = new ArrayList<>();
        for (Touch touch : Touch.all(watch.reach(), within)) {
            glimpses.add(new Glimpse(
                    and(stepped, touch.happened()),
                    Watch.ago(0.5),
                    watch.read(routine, within.substitute(touch.place()))));
        }
        if (watch.switchesInTime(e)) {
            Ends ends = Ends.of(watch, routine, e, role + " glimpse");
            glimpses.add(0, new Glimpse(stepped, Watch.ago(1), ends.before()));
            glimpses.add(new Glimpse(stepped, Symbol.TIME, ends.now()));
        }
        return glimpses;
    }
}
