package driftlab.equation;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Expr;
import driftlab.support.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A weighted sum of states, by its weights that are not 0. */
public record Invariant(SortedMap<Integer, Double> weights) implements Serializable {
    public double weight(int state) {
        return weights.getOrDefault(state, 0.0);
    }

    public IntStream members() {
        return weights.keySet().stream().mapToInt(Integer::intValue);
    }

    public int size() {
        return weights.size();
    }

    /** The sum, given each state's value. */
    public Expr of(IntFunction<Expr> value) {
        return sum(members().mapToObj(i -> multiply(weight(i), value.apply(i))));
    }

    public double[] dense(int states) {
        return Vectors.of(states, this::weight);
    }

    public static ByState<Invariant> indexed(List<Invariant> laws) {
        return new ByState<>(laws, Invariant::members);
    }
}
