package driftlab.measure;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** An expression just after the start of the last step and just before its end. A switch in time may lie at either. */
record Ends(Expr before, Expr now) {
    /** It must be read at every step. At time 0 {@code before} means nothing. */
    static Ends of(Watch watch, Routine.Builder routine, Expr e, String role) {
        Map<Expr, Symbol> kept = new LinkedHashMap<>();
        Expr before = routine.let(atStart(
                watch, e, part -> kept.computeIfAbsent(part, key -> watch.kept(role + " " + kept.size()))));
        Expr now = watch.read(routine, watch.duringStep(e));
        kept.forEach((part, name) -> routine.set(name.name(), part.equals(e) ? now : watch.read(routine, part)));
        return new Ends(before, now);
    }

    private static Expr atStart(Watch watch, Expr e, Function<Expr, Symbol> kept) {
        if (e instanceof Constant || watch.clocks().isFixedSwitch(e)) {
            return watch.duringStep(e);
        }
        return watch.switchesInTime(e) ? e.map(part -> atStart(watch, part, kept)) : kept.apply(e);
    }
}
