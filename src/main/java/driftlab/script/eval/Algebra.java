package driftlab.script.eval;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Unary;
import driftlab.script.syntax.Budget;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.IdentityHashMap;
import java.util.List;

/** Builds a script's expressions, and keeps each small and shallow enough for the recursive passes that follow. */
final class Algebra {
    /** The size counts a shared part each time that it is used, as a walk of the tree will. */
    private record Shape(long size, int depth) {}

    private static final Shape LEAF = new Shape(1, 1);
    private static final int NODE_BYTES = 160;

    private final IdentityHashMap<Expr, Shape> shapes = new IdentityHashMap<>();
    private final Budget budget;
    private long draws;

    Algebra(Budget budget) {
        this.budget = budget;
    }

    Value unary(Unary.Op op, Value operand, Position at) {
        return checked(Exprs.unary(op, operand.expr()), at);
    }

    Value binary(Binary.Op op, Value left, Value right, Position at) {
        return checked(Exprs.binary(op, left.expr(), right.expr()), at);
    }

    /** Admits a function that is written in terms of others. */
    Value composed(Expr e, Position at) {
        if (!shapes.containsKey(e)) {
            e.children().forEach(child -> composed(child, at));
        }
        return checked(e, at);
    }

    Value draw(Draw.Law law, Value first, Value second, Position at) {
        Expr a = first.expr();
        Expr b = second.expr();
        if (a instanceof Constant x && b instanceof Constant y && !law.accepts(x.value(), y.value())) {
            throw new BadInput(at, "nothing can be drawn from " + new Draw(law, a, b, 0), law.advice());
        }
        return checked(new Draw(law, a, b, ++draws), at);
    }

    /** Joins one or more terms pairwise, so that the depth grows as the logarithm of their number. */
    Value balanced(Binary.Op op, List<Value> terms, Position at) {
        budget.tick(at);
        if (terms.stream().allMatch(term -> term.content() instanceof Expr)
                && Aggregate.suits(terms.stream().map(Value::expr).toList())) {
            budget.allocate(NODE_BYTES * (double) terms.size(), at);
            return checked(Aggregate.of(op, terms.stream().map(Value::expr).toList()), at);
        }
        return pairwise(op, terms, at);
    }

    private Value pairwise(Binary.Op op, List<Value> terms, Position at) {
        budget.tick(at);
        if (terms.size() == 1) {
            return new Value(terms.get(0).expr(), at);
        }
        int half = (terms.size() + 1) / 2;
        return binary(
                op, pairwise(op, terms.subList(0, half), at), pairwise(op, terms.subList(half, terms.size()), at), at);
    }

    /** Admits a node whose children were all admitted. */
    Value checked(Expr e, Position at) {
        List<Expr> children = e.children();
        if (!children.isEmpty() && !shapes.containsKey(e)) {
            long size = 1;
            int depth = 0;
            for (Expr child : children) {
                Shape shape = shapes.getOrDefault(child, LEAF);
                size += e instanceof Aggregate ? 0 : shape.size();
                depth = Math.max(depth, shape.depth());
            }
            Limit.EXPRESSION_SIZE.check((double) size, at, "A variable counts in full each time it is used.");
            Limit.EXPRESSION_DEPTH.check(depth + 1, at, "Add up many terms with list.sum().");
            budget.allocate(NODE_BYTES, at);
            shapes.put(e, new Shape(size, depth + 1));
        }
        return new Value(e, at);
    }
}
