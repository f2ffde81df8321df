package driftlab.path;

import static driftlab.expr.Exprs.ONE;

import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One alternative of a condition: its parts joined by {@code &&}.
 *
 * @param threshold the part that may come true between two steps, if the others are free of noise
 * @param gate the other parts
 */
public record Clause(Expr whole, Optional<Threshold> threshold, Expr gate) {
    static List<Clause> of(PathSegment segment, Expr condition) {
        return parts(condition, Binary.Op.OR).map(whole -> one(segment, whole)).toList();
    }

    /** Its comparisons that are read at the steps alone. */
    Stream<Threshold> unbridged(PathSegment segment) {
        return threshold.isPresent()
                ? Stream.empty()
                : whole.find(Binary.class).stream().flatMap(part -> Threshold.of(segment, part).stream());
    }

    private static Clause one(PathSegment segment, Expr whole) {
        List<Expr> parts = parts(whole, Binary.Op.AND).toList();
        List<Expr> noisy = parts.size() == 1
                ? parts
                : parts.stream().filter(segment::isNoisy).toList();
        return new Clause(
                whole,
                noisy.size() == 1 ? Threshold.of(segment, noisy.get(0)) : Optional.empty(),
                parts.stream()
                        .filter(part -> !noisy.contains(part))
                        .reduce(Exprs::and)
                        .orElse(ONE));
    }

    private static Stream<Expr> parts(Expr e, Binary.Op joint) {
        return e instanceof Binary both && both.op() == joint
                ? Stream.concat(parts(both.left(), joint), parts(both.right(), joint))
                : Stream.of(e);
    }
}
