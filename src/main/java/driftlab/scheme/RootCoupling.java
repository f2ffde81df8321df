package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Ties a state's step to those of the square-root states that drive it, as Andersen's scheme ties Heston's price to its
 * variance. Near its bound such a state moves far from normally. So the part of the noise that they share is taken from the
 * move that it made, and the drift and the rest of the noise are read halfway along that move.
 *
 * @param roots the steps of those states, by index; their noises are independent of each other
 */
record RootCoupling(StepWriter step, SortedMap<Integer, QuadraticExponential> roots) {
    /** Of square-root states that are correlated among themselves it takes one, and first those that share its noise. */
    static RootCoupling of(StepWriter step, int state, Map<Integer, QuadraticExponential> all) {
        Equation equation = step.equation();
        SparseVector noise = equation.diffusion().row(state);
        Stream<Integer> sharing = all.isEmpty()
                ? Stream.empty()
                : noise.indices()
                        .flatMap(source -> equation.diffusion().column(source).indices())
                        .filter(root -> all.containsKey(root) && shareNoise(equation, root, state))
                        .sorted()
                        .boxed();
        Stream<Integer> driving = noise.values()
                .flatMapToInt(equation.names()::usedDirectlyBy)
                .filter(all::containsKey)
                .sorted()
                .boxed();
        SortedMap<Integer, QuadraticExponential> taken = new TreeMap<>();
        Stream.concat(sharing, driving).forEachOrdered(root -> {
            if (taken.keySet().stream().noneMatch(other -> other.equals(root) || shareNoise(equation, root, other))) {
                taken.put(root, Objects.requireNonNull(all.get(root)));
            }
        });
        return new RootCoupling(step, taken);
    }

    /** Euler's displacement for a drift and a noise. */
    Expr displacement(Expr drift, SparseVector noise) {
        UnaryOperator<Expr> taken = halfwayTo(QuadraticExponential::next);
        UnaryOperator<Expr> expected = halfwayTo(QuadraticExponential::mean);
        Expr total = step.plusNoise(multiply(taken.apply(drift), Step.LENGTH), noise, taken);
        for (QuadraticExponential root : roots.values()) {
            Expr shared = multiply(noise.map(expected).dot(root.direction()::get), root.innovation());
            Expr replaced = multiply(noise.map(taken).dot(root.direction()::get), root.normal());
            total = add(total, multiply(subtract(shared, replaced), sqrt(Step.LENGTH)));
        }
        return total;
    }

    private UnaryOperator<Expr> halfwayTo(Function<QuadraticExponential, Expr> end) {
        return roots.isEmpty()
                ? UnaryOperator.identity()
                : step.at(
                        roots.keySet().stream().mapToInt(index -> index),
                        index -> multiply(
                                0.5,
                                add(step.states().get(index), end.apply(Objects.requireNonNull(roots.get(index))))),
                        0);
    }

    private static boolean shareNoise(Equation equation, int first, int second) {
        return equation.diffusion()
                        .row(first)
                        .indices()
                        .anyMatch(equation.diffusion().row(second)::has)
                && !equation.covariance(first, second).is(0);
    }
}
