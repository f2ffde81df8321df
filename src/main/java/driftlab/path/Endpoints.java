package driftlab.path;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** An expression just after the start of the last step and just before its end. A switch in time may lie at either. */
public record Endpoints(Expr before, Expr now) {
    /** It must be read at every step. At time 0 {@code before} means nothing. */
    static Endpoints of(PathSegment segment, Routine.Builder routine, Expr e, String role) {
        Map<Expr, Slot> kept = new LinkedHashMap<>();
        Expr before = routine.let(atStart(
                segment, e, part -> kept.computeIfAbsent(part, key -> segment.kept(role + " " + kept.size()))));
        Expr now = segment.now(routine, segment.duringStep(e));
        kept.forEach((part, name) -> routine.set(name, part.equals(e) ? now : segment.now(routine, part)));
        return new Endpoints(before, now);
    }

    private static Expr atStart(PathSegment segment, Expr e, Function<Expr, Slot> kept) {
        if (e instanceof Constant || segment.clocks().isFixedSwitch(e)) {
            return segment.duringStep(e);
        }
        return segment.switchesInTime(e) ? e.map(part -> atStart(segment, part, kept)) : kept.apply(e);
    }
}
