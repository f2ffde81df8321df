package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.atLeast;
import static driftlab.expr.Exprs.atMost;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.square;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Breakpoints;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the length of each path's next step from where the path stands (Fang and Giles 2020). The choice comes before the step's
 * noise is seen, so no step is rejected. To reject by the noise would make schemes of strong order 1/2 converge to another
 * process (Gaines and Lyons 1997).
 */
public final class StepController {
    /** Where a bridge or a mirror already follows the path, steps need shrink only by this factor. */
    private static final double BRIDGED_SHARE = 1.0 / 16;

    private enum Role implements Slot.Role {
        SHARE,
        FLOOR,
        BRIDGED_FLOOR,
        CLEARANCE,
        MOST
    }

    /**
     * A level next to which steps shrink.
     *
     * @param matters false once nothing depends on it any more
     * @param bridged whether the error there is of the order of the step, and not of its root
     */
    public record Proximity(Expr distance, Expr matters, boolean bridged) {}

    private final EventCells cells;
    private final Equation equation;
    private final Dynamics dynamics;
    private final List<Proximity> levels;
    private final int[] settings;

    /** {@code ofMeasures} are the levels that the measures watch. */
    public StepController(EventCells cells, Dynamics dynamics, List<Proximity> ofMeasures) {
        this.cells = cells;
        this.dynamics = dynamics;
        equation = cells.equation.map(cells::switched);
        levels = Stream.of(
                        ofMeasures.stream(),
                        bounds(),
                        levelsIn(equation.bundle(), ONE, false),
                        equation.events().stream()
                                .flatMap(event -> event.condition().stream())
                                .flatMap(condition -> levelsIn(condition, ONE, true)))
                .flatMap(all -> all)
                .filter(level -> level.distance.dependsOn(equation.continuous()))
                .distinct()
                .toList();
        settings = Stream.of(Role.values())
                .mapToInt(role -> cells.cell(role.slot()))
                .toArray();
    }

    /** The places at which an expression jumps. */
    public static Stream<Proximity> levelsIn(Expr e, Expr matters, boolean bridged) {
        return e.find(Expr.class).stream()
                .flatMap(node -> Breakpoints.jumpOf(node).stream())
                .map(distance -> new Proximity(distance, matters, bridged));
    }

    /** Gives one path its settings. The floor is a share of the duration. */
    public void set(double[] memory, int lane, double share, double floor, double duration, double longest) {
        memory[settings[Role.SHARE.ordinal()] + lane] = share;
        memory[settings[Role.FLOOR.ordinal()] + lane] = Math.min(floor * duration, BRIDGED_SHARE * longest);
        memory[settings[Role.BRIDGED_FLOOR.ordinal()] + lane] = BRIDGED_SHARE * longest;
        // A step reaches a level that is so many variances away with about the chance of the tolerance.
        memory[settings[Role.CLEARANCE.ordinal()] + lane] = 2 + Math.max(2, -StrictMath.log(floor));
    }

    public void limit(double[] memory, int lane, double mostSteps) {
        memory[settings[Role.MOST.ordinal()] + lane] = mostSteps;
    }

    boolean isPastLimit(double[] memory, int lane, double taken) {
        return taken > memory[settings[Role.MOST.ordinal()] + lane];
    }

    /** The longest that the next step may be. */
    Expr length(Routine.Builder routine) {
        List<Expr> lengths = new ArrayList<>();
        IntStream.range(0, equation.size()).filter(i -> !equation.isDiscrete(i)).forEach(i -> {
            Expr ofDrift = within(routine, driftRate(i));
            lengths.add(
                    dynamics.boundaries().get(i).has(BoundaryClass::isRough)
                            ? atLeast(Role.FLOOR.slot(), ofDrift)
                            : ofDrift);
            lengths.add(atLeast(Role.FLOOR.slot(), within(routine, noiseRate(i))));
        });
        equation.events().stream()
                .flatMap(event -> event.rate().stream())
                .forEach(rate -> lengths.add(within(routine, sqrt(abs(speed(rate))))));
        levels.forEach(level -> lengths.add(approaching(routine, level)));
        return EventCells.least(lengths.stream()
                .filter(length -> !length.equals(INFINITY))
                .map(routine::let)
                .toList());
    }

    /**
     * How fast a state relaxes, how fast that rate itself changes, and how fast the state turns together with another that it drives.
     * None depends on the units of the states.
     */
    private Expr driftRate(int i) {
        return sum(equation.names()
                .usedDirectlyBy(equation.drift().get(i))
                .mapToObj(k -> k == i
                        ? add(abs(slope(i, i)), sqrt(abs(speed(slope(i, i)))))
                        : sqrt(abs(multiply(slope(i, k), slope(k, i))))));
    }

    /** How fast a state's noise changes itself. A state that is absorbed has none. */
    private Expr noiseRate(int i) {
        Symbol x = equation.states().get(i).symbol();
        Expr rate = sum(equation.diffusion().row(i).values().map(g -> square(Derivative.partial(g, x))));
        return rate.dependsOn(equation.names()) ? choose(less(ZERO, equation.covariance(i, i)), rate, ZERO) : rate;
    }

    private Expr slope(int of, int in) {
        return Derivative.partial(
                equation.drift().get(of), equation.states().get(in).symbol());
    }

    private Expr speed(Expr e) {
        return add(Derivative.partial(e, Symbol.TIME), ItoCalculus.along(e, equation.drift()::get, equation.names()));
    }

    private static Expr within(Routine.Builder routine, Expr rate) {
        Expr value = routine.let(rate);
        return rate.is(0)
                ? INFINITY
                : routine.let(choose(less(ZERO, value), divide(Role.SHARE.slot(), value), INFINITY));
    }

    private Expr approaching(Routine.Builder routine, Proximity level) {
        Expr distance = routine.let(cells.switched(level.distance));
        Expr variance = routine.let(ItoCalculus.varianceRate(level.distance, equation));
        Expr closing = routine.let(negate(divide(speed(level.distance), distance)));
        Expr diffusing = atLeast(
                (level.bridged ? Role.BRIDGED_FLOOR : Role.FLOOR).slot(),
                divide(square(distance), multiply(Role.CLEARANCE.slot(), variance)));
        Expr drifting = atLeast(Role.BRIDGED_FLOOR.slot(), divide(number(0.5), closing));
        return choose(
                level.matters,
                atMost(
                        routine.let(choose(less(ZERO, variance), diffusing, INFINITY)),
                        routine.let(choose(less(ZERO, closing), drifting, INFINITY))),
                INFINITY);
    }

    private Stream<Proximity> bounds() {
        return IntStream.range(0, equation.size())
                .boxed()
                .flatMap(i -> Stream.of(Side.values())
                        .filter(side -> dynamics.boundaries().get(i).at(side).isCrossed())
                        .map(side -> {
                            StateVariable state = equation.states().get(i);
                            return new Proximity(
                                    subtract(state.symbol(), side.bound(state)),
                                    BoundaryCondition.isFree(state, state.symbol()),
                                    true);
                        }));
    }
}
