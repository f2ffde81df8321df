package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a scheme writes its step with: the states, the Brownian increments, and the equation at any place. */
public final class StepWriter {
    private record Bound(int state, Side side) {}

    private final Dynamics dynamics;
    private final Routine.Builder start = new Routine.Builder();
    private final Routine.Builder body = new Routine.Builder();
    private final List<Step.Stage> stages = new ArrayList<>();
    private final Set<Bound> assured = new HashSet<>();

    StepWriter(Dynamics dynamics) {
        this.dynamics = dynamics;
    }

    Dynamics dynamics() {
        return dynamics;
    }

    Equation equation() {
        return dynamics.equation();
    }

    /** The states as the step begins. */
    List<Expr> states() {
        return equation().names().stream().<Expr>map(Exprs::symbol).toList();
    }

    /** Returns a name for each of the values, one per state. */
    List<Expr> each(IntFunction<Expr> value) {
        return IntStream.range(0, equation().size())
                .mapToObj(i -> let(value.apply(i)))
                .toList();
    }

    Expr let(Expr value) {
        return body.let(value);
    }

    void set(String name, Expr value) {
        body.set(name, value);
    }

    Routine.Builder start() {
        return start;
    }

    /** A share of the step's length. */
    static Expr length(double share) {
        return multiply(share, Step.LENGTH);
    }

    /** The Brownian increment of a source over the step. */
    Expr increment(int source) {
        return multiply(sqrt(Step.LENGTH), normal(source, ""));
    }

    /** A second increment like it and independent of it, from which a scheme learns of the path within the step. */
    Expr innerIncrement(int source) {
        return multiply(sqrt(Step.LENGTH), normal(source, " within"));
    }

    /** Returns {@code total + sum_j row_j increment_j}. */
    Expr plusNoise(Expr total, List<Expr> row, UnaryOperator<Expr> place) {
        for (int j = 0; j < row.size(); j++) {
            total = add(total, multiply(multiply(place.apply(row.get(j)), sqrt(Step.LENGTH)), normal(j, "")));
        }
        return total;
    }

    /**
     * Returns a function that moves an expression to trial states, a share of the way through the step. A trial state
     * outside its domain is read on the bound, where the equation has a value.
     */
    UnaryOperator<Expr> at(List<Expr> trial, double share) {
        Map<String, Expr> place = new HashMap<>();
        for (int i = 0; i < trial.size(); i++) {
            Variable state = equation().states().get(i);
            Expr x = trial.get(i);
            if (!x.equals(symbol(state.name()))) {
                x = isAssured(i, Side.LOWER) ? x : Exprs.atLeast(state.low(), x);
                x = isAssured(i, Side.UPPER) || dynamics.domains().get(i).high() == Edge.IMPLIED
                        ? x
                        : Exprs.atMost(state.high(), x);
                place.put(state.name(), let(x));
            }
        }
        place.put("t", add(Symbol.TIME, length(share)));
        return e -> e.substitute(place);
    }

    /** States that the scheme's own formulas cannot put a state beyond one of its bounds. */
    void assure(int state, Side side) {
        assured.add(new Bound(state, side));
    }

    boolean isAssured(int state, Side side) {
        return assured.contains(new Bound(state, side));
    }

    /** Ends a stage. Only what was {@link #set} outlives it. */
    void endStage(@Nullable String repeatWhile) {
        endStage(null, repeatWhile);
    }

    void endStage(@Nullable String onlyIf, @Nullable String repeatWhile) {
        Routine.Assignment middle = new Routine.Assignment(Clocks.MIDDLE.name(), add(Symbol.TIME, length(0.5)));
        stages.add(new Step.Stage(
                new Routine(Stream.concat(Stream.of(middle), body.finish().assignments().stream())
                        .toList()),
                onlyIf,
                repeatWhile));
    }

    List<Step.Stage> finish() {
        endStage(null);
        return List.copyOf(stages);
    }

    private Expr normal(int source, String suffix) {
        return Variate.NORMAL.named(equation().sources().get(source).name() + suffix);
    }
}
