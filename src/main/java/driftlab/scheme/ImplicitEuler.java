package driftlab.scheme;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.Dynamics;
import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Simplifier;
import driftlab.expr.Slot;
import driftlab.step.GaussianElimination;
import driftlab.step.Schedule;
import driftlab.step.Stage;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves {@code y = x + f(y) h + g(x) dW} by Newton's method with the exact Jacobian, and so is stable at any step on a
 * stiff drift (Kloeden and Platen 1992, section 12.2). A path on which the iteration does not settle fails.
 */
final class ImplicitEuler implements Scheme {
    private static final double TOLERANCE = 1e-11;
    private static final int MOST_ITERATIONS = 100;
    private static final Slot UNSETTLED = Role.UNSETTLED.slot();
    private static final Slot ITERATIONS = Role.ITERATIONS.slot();

    private enum Role implements Slot.Role {
        KNOWN,
        GUESS,
        UNSETTLED,
        ITERATIONS
    }

    @Override
    public String name() {
        return "implicit";
    }

    @Override
    public String description() {
        return "drift-implicit Euler, for stiff models with any noise";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return Schemes.EULER.orders(dynamics);
    }

    @Override
    public boolean dampsNoise() {
        return true;
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        List<String> names = step.equation().names();
        List<Slot> known = names.stream().map(Role.KNOWN::of).toList();
        List<Slot> guess = names.stream().map(Role.GUESS::of).toList();
        for (int i = 0; i < names.size(); i++) {
            step.set(known.get(i), EulerMaruyama.advance(step, i, ZERO));
            step.set(guess.get(i), symbol(names.get(i)));
        }
        step.set(UNSETTLED, ONE);
        step.set(ITERATIONS, ZERO);
        step.begin(Stage.Phase.SOLVE, Schedule.repeatWhile(UNSETTLED));
        iterate(step, known, guess);
        return List.copyOf(guess);
    }

    private static void iterate(StepWriter step, List<Slot> known, List<Slot> guess) {
        Equation equation = step.equation();
        int size = equation.size();
        UnaryOperator<Expr> atGuess = step.at(List.copyOf(guess), 1);
        List<SparseVector> matrix = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            SortedMap<Integer, Expr> row = new TreeMap<>(Map.of(i, ONE));
            // An aggregate would fill the matrix. Left out of it, it only slows the iteration.
            for (int k :
                    equation.names().usedDirectlyBy(equation.drift().get(i)).toArray()) {
                Expr slope = atGuess.apply(Simplifier.simplify(Derivative.partial(
                        equation.drift().get(i), step.states().get(k))));
                row.put(k, step.let(subtract(i == k ? ONE : ZERO, multiply(slope, Step.LENGTH))));
            }
            matrix.add(SparseVector.of(row));
        }
        List<Expr> change = GaussianElimination.solve(
                step,
                matrix,
                step.each(i -> add(
                        subtract(known.get(i), guess.get(i)),
                        multiply(atGuess.apply(equation.drift().get(i)), Step.LENGTH))));
        // A state near 0 is as exact as the largest one allows, and no more.
        Expr floor = step.let(multiply(1e-14, sum(guess.stream().map(Exprs::abs))));
        Expr moving = step.let(less(
                ZERO,
                sum(IntStream.range(0, size)
                        .mapToObj(i -> less(
                                add(multiply(TOLERANCE, add(abs(guess.get(i)), abs(known.get(i)))), floor),
                                abs(change.get(i)))))));
        step.set(ITERATIONS, add(ITERATIONS, ONE));
        Expr hopeless = step.let(and(moving, lessOrEqual(number(MOST_ITERATIONS), ITERATIONS)));
        // A settled path stands still, so that its value does not depend on how long the paths beside it take.
        for (int i = 0; i < size; i++) {
            Expr better = choose(hopeless, Exprs.MISSING, add(guess.get(i), change.get(i)));
            step.set(guess.get(i), choose(UNSETTLED, better, guess.get(i)));
        }
        step.set(UNSETTLED, and(UNSETTLED, and(moving, not(hopeless))));
    }
}
