package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MISSING;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Event;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.Seeds;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sets the states of one path as one event says. */
final class Firing {
    private enum Role implements Slot.Role {
        FIRINGS,
        NEW_VALUE
    }

    private record Fresh(Draw.Law law, LaneFormula first, LaneFormula second, int cell) {}

    /** {@code ruled} gives what the boundary rules make of the value that stands in {@code pending}. */
    private record Assignment(
            int state,
            int pending,
            LaneFormula value,
            @Nullable LaneFormula ruled,
            String name) {}

    private final EventCells cells;
    private final String name;
    private final long stream;
    private final int firings;
    private final Fresh[] draws;
    private final Assignment[] assignments;

    Firing(EventCells cells, Event event) {
        this.cells = cells;
        name = event.declaredName();
        stream = Seeds.ofStream(0, event.name());
        firings = cells.cell(Role.FIRINGS.of(event.name()));
        draws = IntStream.range(0, event.draws().size())
                .mapToObj(n -> {
                    Event.FreshDraw draw = event.draws().get(n);
                    return new Fresh(
                            draw.law(),
                            cells.formula(draw.first()),
                            cells.formula(draw.second()),
                            cells.cell(Event.drawn(n)));
                })
                .toArray(Fresh[]::new);
        assignments = IntStream.range(0, event.resets().size())
                .mapToObj(n -> {
                    Event.Reset reset = event.resets().get(n);
                    StateVariable state = cells.equation.states().get(reset.state());
                    Slot pending = Role.NEW_VALUE.of(n);
                    return new Assignment(
                            cells.states[reset.state()],
                            cells.cell(pending),
                            cells.formula(reset.value()),
                            state.hasBound() ? cells.formula(ruled(state, pending)) : null,
                            state.declaredName());
                })
                .toArray(Assignment[]::new);
    }

    void start(double[] memory, int lane) {
        memory[firings + lane] = 0;
    }

    /** The key of the next firing. It owes nothing to the step, so that reruns and variants share these numbers. */
    long key(double[] memory, int lane) {
        return Seeds.child(cells.key(memory, lane) ^ stream, (long) memory[firings + lane]);
    }

    void fire(double[] memory, int lane) {
        for (int n = 0; n < draws.length; n++) {
            Fresh draw = draws[n];
            memory[draw.cell + lane] = draw.law.quantile(
                    draw.first.at(memory, lane),
                    draw.second.at(memory, lane),
                    KeyedVariates.uniform(key(memory, lane), n + 1));
            if (Double.isNaN(memory[draw.cell + lane])) {
                cells.fail(memory, lane, EventFailure.DRAW, name);
                return;
            }
        }
        memory[firings + lane]++;
        for (Assignment each : assignments) {
            memory[each.pending + lane] = each.value.at(memory, lane);
        }
        for (Assignment each : assignments) {
            double value = each.ruled == null ? memory[each.pending + lane] : each.ruled.at(memory, lane);
            if (!Double.isFinite(value)) {
                cells.fail(memory, lane, EventFailure.DOMAIN, each.name);
                return;
            }
            memory[each.state + lane] = value;
        }
    }

    /** A value beyond a bound with no rule is missing, unless rounding put it there. */
    private static Expr ruled(StateVariable state, Expr x) {
        Expr result = x;
        for (Side side : Side.values()) {
            Expr bound = side.bound(state);
            BoundaryCondition rule = BoundaryCondition.of(state, side);
            Expr unruled = choose(
                    less(abs(subtract(x, bound)), multiply(1e-12, add(abs(bound), abs(state.symbol())))),
                    bound,
                    MISSING);
            Expr beyond = !rule.isDeclared()
                    ? unruled
                    : rule.mirrors() ? state.nearest(subtract(multiply(2, bound), x)) : bound;
            result = abs(bound).equals(INFINITY)
                    ? result
                    : choose(side == Side.LOWER ? less(x, bound) : less(bound, x), beyond, result);
        }
        return result;
    }
}
