package driftlab.path;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.BoundaryClasses;
import driftlab.analysis.ClockStates;
import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseMatrix;
import driftlab.equation.StateVariable;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.step.BrownianBridge;
import driftlab.step.Step;
import driftlab.step.UnderflowScaling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a path did within the step that has just ended at the time {@code t}: its two ends, the values that it is known to
 * have had between them, and the Brownian bridge that joins them. Each method writes what it needs into a routine, which
 * must run after every step. A {@code role} keeps apart what one reader stores for several questions.
 *
 * @param id sets the stored values of its reader apart from those of other readers
 */
public record PathSegment(
        int id,
        ImpliedBounds bounds,
        ClockStates clocks,
        UnderflowScaling underflow,
        Equation withAbsorbedStatesStill) {
    /** False where it is read at the start, or after an event. */
    public static final Expr HAS_STEPPED = less(ZERO, Step.LENGTH);

    private static final int MOST_IN_A_SUM = 32;

    private enum Role implements Slot.Role {
        KEPT
    }

    public PathSegment(Dynamics dynamics, UnderflowScaling underflow) {
        this(
                0,
                new ImpliedBounds(dynamics),
                ClockStates.of(dynamics.equation()),
                underflow,
                stillWhereAbsorbed(dynamics.equation()));
    }

    /** The same for another reader. */
    public PathSegment readBy(int reader) {
        return new PathSegment(reader, bounds, clocks, underflow, withAbsorbedStatesStill);
    }

    /** An expression's present value. */
    public Expr now(Routine.Builder routine, Expr e) {
        return routine.let(underflow.observed(e));
    }

    /** Its left limit: the value just before the present time, with the switches as they stood then. */
    public Expr justBefore(Routine.Builder routine, Expr e) {
        return now(routine, duringStep(e));
    }

    /** Whether an event may fire just where a window opens or a switch turns. A value read there holds only if none does. */
    public boolean mayJumpAtFixedTimes() {
        return equation().events().stream().anyMatch(event -> event.rate().isEmpty());
    }

    public Endpoints endpoints(Routine.Builder routine, Expr e, String role) {
        return Endpoints.of(this, routine, e, role);
    }

    /** The values that an expression had beside a switch in time or on a bound, in their order. */
    public List<InteriorValue> interior(Routine.Builder routine, Expr e, String role) {
        return InteriorValue.of(this, routine, e, role);
    }

    /** The greatest value of an expression times a sign, 1 or -1. */
    public BridgeMaximum maximum(Expr e, double sign) {
        return new BridgeMaximum(this, e, sign);
    }

    /** When a condition held. */
    public BridgePassage passage(Expr condition) {
        return new BridgePassage(this, condition);
    }

    /** Whether the noise moves an expression directly. */
    public boolean diffuses(Expr e) {
        return !ItoCalculus.varianceRate(e, equation()).is(0);
    }

    /** A value that the reader keeps from step to step. */
    public Slot kept(String role) {
        return Role.KEPT.of(id + " " + role);
    }

    /** The time a share of the last step ago. */
    public static Expr ago(double share) {
        return ago(Exprs.number(share));
    }

    static Expr ago(Expr share) {
        return subtract(Symbol.TIME, multiply(share, Step.LENGTH));
    }

    Equation equation() {
        return bounds.equation();
    }

    /** An expression with its switches in time as they stood during the last step. */
    Expr duringStep(Expr e) {
        return clocks().switchedAt(ago(0.5), e);
    }

    public boolean switchesInTime(Expr e) {
        return e.contains(clocks()::isFixedSwitch);
    }

    /** The one state that a noisy expression depends on, if it is affine in it, with its tightest bounds. */
    public Optional<StateVariable> soleState(Expr e) {
        List<StateVariable> states = equation()
                .names()
                .usedBy(e)
                .limit(2)
                .mapToObj(equation().states()::get)
                .toList();
        return states.stream()
                .filter(state -> states.size() == 1 && diffuses(e))
                .filter(state -> Polynomial.in(e, state.name())
                        .filter(p -> p.degree() == 1)
                        .isPresent())
                .findFirst()
                .map(bounds()::confined);
    }

    /** Whether a noisy expression is affine in its noisy states, and none of these has a bound. */
    boolean isFreeSum(Expr e) {
        List<StateVariable> noisy = noisyStates(e).limit(MOST_IN_A_SUM + 1).toList();
        List<String> names = noisy.stream().map(StateVariable::name).toList();
        return noisy.size() <= MOST_IN_A_SUM
                && diffuses(e)
                && noisy.stream()
                        .allMatch(state -> !bounds.confined(state).hasBound()
                                && Polynomial.in(e, state.name())
                                        .filter(p -> p.degree() == 1
                                                && !p.coefficient(1).dependsOn(names))
                                        .isPresent());
    }

    private Stream<StateVariable> noisyStates(Expr e) {
        return equation()
                .names()
                .usedBy(e)
                .filter(i -> !equation().diffusion().row(i).isEmpty())
                .mapToObj(equation().states()::get);
    }

    /** The one noisy state of an expression, if it has only one. */
    Optional<StateVariable> soleNoisyState(Expr e) {
        List<StateVariable> noisy = noisyStates(e).limit(2).toList();
        return noisy.size() == 1 ? Optional.of(bounds.confined(noisy.get(0))) : Optional.empty();
    }

    BoundaryClasses domain(StateVariable state) {
        return bounds.dynamics().boundaries().get(equation().names().indexOf(state.name()));
    }

    /** Whether it holds a state that the noise acts on. */
    boolean isNoisy(Expr condition) {
        return condition.contains(node -> node instanceof Symbol && diffuses(node));
    }

    /**
     * Returns the variance per unit of time that the noise gave an expression over the last step: the geometric mean
     * of its two ends, which is small when either end is near a bound where the noise vanishes.
     */
    public Expr varianceOverStep(Routine.Builder routine, Expr e, String role) {
        Expr rate = ItoCalculus.varianceRate(e, withAbsorbedStatesStill());
        if (!rate.dependsOn(equation().names()) && !rate.dependsOnTime()) {
            return rate;
        }
        Endpoints volatility = Endpoints.of(this, routine, sqrt(rate), role + " volatility");
        return routine.let(choose(HAS_STEPPED, multiply(volatility.before(), volatility.now()), ZERO));
    }

    private static Equation stillWhereAbsorbed(Equation equation) {
        if (equation.states().stream().noneMatch(BoundaryCondition::mayAbsorb)) {
            return equation;
        }
        SparseMatrix diffusion = equation.diffusion().mapRows(i -> {
            StateVariable state = equation.states().get(i);
            Expr isFree = BoundaryCondition.isFree(state, state.symbol());
            return equation.diffusion().row(i).map(g -> choose(isFree, g, ZERO));
        });
        return equation.with(equation.drift(), diffusion);
    }

    /** The variate of the excursion that shrinks a distance. If one noisy state decides it, the direction is that state's, however it was written. */
    public static Expr excursion(Expr distance, boolean writtenUpward, Equation equation) {
        return Exprs.choose(
                isUpward(distance, writtenUpward, equation),
                BrownianBridge.excursion(true),
                BrownianBridge.excursion(false));
    }

    /** Whether that excursion is the upward one. */
    public static Expr isUpward(Expr distance, boolean writtenUpward, Equation equation) {
        int[] noisy = equation.names()
                .usedBy(distance)
                .filter(i -> equation.diffusion().row(i).indices().findAny().isPresent())
                .limit(2)
                .toArray();
        return noisy.length == 1
                ? less(
                        Derivative.partial(
                                distance, equation.states().get(noisy[0]).symbol()),
                        ZERO)
                : Exprs.number(writtenUpward ? 1 : 0);
    }
}
