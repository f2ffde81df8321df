package driftlab.step;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.ClockStates;
import driftlab.analysis.Dynamics;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What a scheme writes its step with: the states, the Brownian increments, and the equation at any place. */
public final class StepWriter {
    /** The time in the middle of the step, at which switches are read. */
    private static final Slot MIDDLE = Routine.Local.TEMPORARY.of("middle");

    private enum Role implements Slot.Role {
        RULE_USES
    }

    private record Bound(int state, Side side) {}

    private final Dynamics dynamics;
    private final List<Expr> states;
    private final Routine.Builder start = new Routine.Builder();
    private final Routine.Builder body = new Routine.Builder();
    private final List<Stage> stages = new ArrayList<>();
    private final Set<Bound> assured = new HashSet<>();
    private final Map<String, Slot> ruleCounters = new LinkedHashMap<>();
    private Stage.Phase phase = Stage.Phase.PROPOSE;
    private Schedule schedule = Schedule.EVERY_STEP;

    public StepWriter(Dynamics dynamics) {
        this.dynamics = new Dynamics(
                ClockStates.of(dynamics.equation().betweenEvents()).switchedMidway(MIDDLE),
                dynamics.noise(),
                dynamics.boundaries());
        states = equation().names().stream().<Expr>map(Exprs::symbol).toList();
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    public Equation equation() {
        return dynamics.equation();
    }

    /** The states as the step begins. */
    public List<Expr> states() {
        return states;
    }

    /** Returns a name for each of the values, one per state. */
    public List<Expr> each(IntFunction<Expr> value) {
        return IntStream.range(0, equation().size())
                .mapToObj(i -> let(value.apply(i)))
                .toList();
    }

    public Expr let(Expr value) {
        return body.let(value);
    }

    public void set(Name name, Expr value) {
        body.set(name, value);
    }

    public Routine.Builder start() {
        return start;
    }

    /** A share of the step's length. */
    public static Expr length(double share) {
        return multiply(share, Step.LENGTH);
    }

    /** The standard normal behind a source's increment. */
    public Expr normal(int source) {
        return normal(source, "");
    }

    /** The Brownian increment of a source over the step. */
    public Expr increment(int source) {
        return multiply(sqrt(Step.LENGTH), normal(source, ""));
    }

    /** A second increment like it and independent of it, from which a scheme learns of the path within the step. */
    public Expr innerIncrement(int source) {
        return multiply(sqrt(Step.LENGTH), normal(source, " within"));
    }

    /** Returns {@code total + sum_j row_j increment_j}. */
    public Expr plusNoise(Expr total, SparseVector row, UnaryOperator<Expr> place) {
        List<Expr> terms = row.entries().stream()
                .map(g -> multiply(multiply(place.apply(g.value()), sqrt(Step.LENGTH)), normal(g.index(), "")))
                .toList();
        return Aggregate.suits(terms)
                ? add(total, sum(terms.stream()))
                : terms.stream().reduce(total, Exprs::add);
    }

    /**
     * Returns a function that moves an expression to trial states, a share of the way through the step. A trial state
     * outside its domain is read on the bound, where the equation has a value.
     */
    public UnaryOperator<Expr> at(List<Expr> trial, double share) {
        return at(IntStream.range(0, trial.size()), trial::get, share);
    }

    /** The same, where only some states move. */
    public UnaryOperator<Expr> at(IntStream moved, IntFunction<Expr> trial, double share) {
        Map<String, Expr> place = new HashMap<>();
        for (int i : moved.toArray()) {
            StateVariable state = equation().states().get(i);
            Expr x = trial.apply(i);
            if (!x.equals(symbol(state.name()))) {
                x = isAssured(i, Side.LOWER) ? x : Exprs.atLeast(state.low(), x);
                x = isAssured(i, Side.UPPER) || dynamics.boundaries().get(i).high() == BoundaryClass.IMPLIED
                        ? x
                        : Exprs.atMost(state.high(), x);
                place.put(state.name(), let(x));
            }
        }
        place.put("t", add(Symbol.TIME, length(share)));
        return Rewriter.substituting(place);
    }

    /** States that the scheme's own formulas cannot put a state beyond one of its bounds. */
    public void assure(int state, Side side) {
        assured.add(new Bound(state, side));
    }

    public boolean isAssured(int state, Side side) {
        return assured.contains(new Bound(state, side));
    }

    /** Adds to the count of the times that a rule acted on a state. */
    public void countRuleUse(StateVariable state, Expr used) {
        count(state.name(), used);
    }

    public void count(Safeguard safeguard, Expr used) {
        count(safeguard.counter(), used);
    }

    private void count(String name, Expr used) {
        Slot counter = Role.RULE_USES.of(name);
        ruleCounters.put(name, counter);
        start.set(counter, ZERO);
        set(counter, add(counter, used));
    }

    /** Whether the stages so far may apply a rule to a state. */
    public boolean countsRuleUses(int state) {
        return ruleCounters.containsKey(equation().states().get(state).name());
    }

    /** Begins a stage. What {@link #let} named lives on only while stages move the paths at every step. */
    public void begin(Stage.Phase next, Schedule when) {
        endStage();
        phase = next;
        schedule = when;
    }

    public Step finish() {
        UnderflowScaling underflow = UnderflowScaling.write(this);
        endStage();
        return new Step(start.finish(), List.copyOf(stages), ruleCounters, underflow);
    }

    private void endStage() {
        Routine middle = new Routine(List.of(new Routine.Assignment(MIDDLE, add(Symbol.TIME, length(0.5)))));
        stages.add(new Stage(phase, middle.then(body.finish()), schedule));
    }

    private Expr normal(int source, String suffix) {
        return Variate.NORMAL.of(equation().sources().get(source).name() + suffix);
    }
}
