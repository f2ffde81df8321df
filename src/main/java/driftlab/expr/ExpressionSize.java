package driftlab.expr;

import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.IdentityHashMap;

/** Keeps expressions small enough for the passes that walk them as trees. */
public final class ExpressionSize {
    private ExpressionSize() {}

    /** Refuses an expression that has grown too large for the passes that follow. */
    public static Expr limited(Expr e, Position at) {
        Limit.EXPRESSION_SIZE.check(size(e, new IdentityHashMap<>()), at);
        return e;
    }

    /** The size as a tree in which an aggregate is a leaf, in time proportional to the number of distinct nodes. */
    private static double size(Expr e, IdentityHashMap<Expr, Double> seen) {
        Double size = e instanceof Aggregate ? Double.valueOf(1) : seen.get(e);
        if (size == null) {
            size = 1.0;
            for (Expr child : e.children()) {
                size += size(child, seen);
            }
            seen.put(e, size);
        }
        return size;
    }
}
