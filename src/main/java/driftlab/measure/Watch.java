package driftlab.measure;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.model.BoundaryRule;
import driftlab.model.Calculus;
import driftlab.model.Equation;
import driftlab.model.Variable;
import driftlab.scheme.Clocks;
import driftlab.scheme.Domain;
import driftlab.scheme.Dynamics;
import driftlab.scheme.Step;
import driftlab.scheme.Underflow;
import driftlab.scheme.Variate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a tracker may know of the simulation.
 *
 * @param id sets its stored values apart from those of other trackers
 * @param end the end time
 */
public record Watch(int id, Reach reach, Clocks clocks, Expr end, Underflow underflow) {
    /** False at time 0, where a tracker is updated before any step. */
    static final Expr HAS_STEPPED = less(ZERO, Step.LENGTH);

    public Watch(int id, Dynamics dynamics, Expr end, Underflow underflow) {
        this(id, new Reach(dynamics), Clocks.of(dynamics.equation()), end, underflow);
    }

    Equation equation() {
        return reach.equation();
    }

    /** An expression with its switches in time as they stood during the last step. */
    Expr duringStep(Expr e) {
        return clocks().switchedAt(ago(0.5), e);
    }

    boolean switchesInTime(Expr e) {
        return e.contains(clocks()::isFixedSwitch);
    }

    /** The time a share of the last step ago. */
    static Expr ago(double share) {
        return ago(Exprs.number(share));
    }

    static Expr ago(Expr share) {
        return subtract(Symbol.TIME, multiply(share, Step.LENGTH));
    }

    /** The one state that a noisy expression depends on, if it is affine in it, with its tightest bounds. */
    Optional<Variable> soleState(Expr e) {
        List<Variable> states = equation().states().stream()
                .filter(state -> e.dependsOn(state.name()))
                .toList();
        return states.stream()
                .filter(state -> states.size() == 1
                        && !Calculus.varianceRate(e, equation()).is(0))
                .filter(state -> Polynomial.in(e, state.name())
                        .filter(p -> p.degree() == 1)
                        .isPresent())
                .findFirst()
                .map(reach()::confined);
    }

    Domain domain(Variable state) {
        return reach.dynamics().domains().get(equation().names().indexOf(state.name()));
    }

    /** Whether it holds a state that the noise acts on. */
    boolean isNoisy(Expr condition) {
        return condition.contains(node -> node instanceof Symbol
                && !Calculus.varianceRate(node, equation()).is(0));
    }

    /** A value that the tracker keeps from step to step. */
    Symbol kept(String role) {
        return symbol("#measure " + id + " " + role);
    }

    /** An expression's present value. */
    Expr read(Routine.Builder routine, Expr e) {
        return routine.let(underflow.observed(e));
    }

    /**
     * Returns the variance per unit of time that the noise gave an expression over the last step: the geometric mean
     * of its two ends, which is small when either end is near a bound where the noise vanishes.
     */
    Expr varianceOverStep(Routine.Builder routine, Expr e, String role) {
        Expr rate = Calculus.varianceRate(e, withAbsorbedStatesStill());
        if (!rate.dependsOn(equation().names()) && !rate.dependsOnTime()) {
            return rate;
        }
        Ends volatility = Ends.of(this, routine, sqrt(rate), role + " volatility");
        return routine.let(choose(HAS_STEPPED, multiply(volatility.before(), volatility.now()), ZERO));
    }

    Equation withAbsorbedStatesStill() {
        Equation equation = equation();
        List<List<Expr>> diffusion = IntStream.range(0, equation.size())
                .mapToObj(i -> {
                    Variable state = equation.states().get(i);
                    Expr x = symbol(state.name());
                    Expr isFree = state.rule() == BoundaryRule.ABSORB ? state.surrounds(x) : ONE;
                    return equation.diffusion().get(i).stream()
                            .map(g -> choose(isFree, g, ZERO))
                            .toList();
                })
                .toList();
        return equation.with(equation.drift(), diffusion);
    }

    /** All measures share one variate for excursions upward and one for downward, and so agree with each other. */
    static Expr excursion(boolean upward) {
        return Variate.EXPONENTIAL.named(upward ? "upward" : "downward");
    }
}
