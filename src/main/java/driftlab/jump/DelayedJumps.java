package driftlab.jump;

import driftlab.equation.Delay;
import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.kernel.LaneFormula;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Repeats each jump of a delayed state one lag later, at its exact time. Interpolation would give a count fractions, and smear a dose
 * over a step. A state that also moves between events has the sum of its jumps kept, so that only the rest of it is interpolated.
 */
public final class DelayedJumps {
    private enum Role implements Slot.Role {
        /** Which of the ensemble's paths a lane holds. */
        PATH,
        NEXT_ARRIVAL,
        /** The source as it last was. */
        SENT,
        JUMPED,
        ARRIVED
    }

    /** {@code jumped} and {@code arrived} are -1 for a source that moves only by events. */
    private record Line(int state, int cell, int source, int sent, int jumped, int arrived, LaneFormula lag) {
        boolean moves() {
            return jumped >= 0;
        }
    }

    /** {@code value} is the size of the jump where the source also moves, and otherwise its new value. */
    private record Jump(double time, long order, Line line, double value) {}

    private final EventCells cells;
    private final List<Line> lines;
    private final int path;
    private final int next;

    DelayedJumps(EventCells cells) {
        this.cells = cells;
        Predicate<Delay> mixed = movesAndJumps(cells.equation);
        lines = cells.equation.delays().stream()
                .filter(delay -> cells.equation.isDiscrete(delay.of()) || mixed.test(delay))
                .map(delay -> new Line(
                        delay.state(),
                        cells.states[delay.state()],
                        cells.states[delay.of()],
                        cells.cell(Role.SENT.of(delay.state())),
                        mixed.test(delay) ? cells.cell(jumped(delay)) : -1,
                        mixed.test(delay) ? cells.cell(arrived(delay)) : -1,
                        cells.formula(delay.lag())))
                .toList();
        path = lines.isEmpty() ? -1 : cells.cell(Role.PATH.slot());
        next = lines.isEmpty() ? -1 : cells.cell(Role.NEXT_ARRIVAL.slot());
    }

    /** Tells the delays of states that events set, and that also move between them. */
    public static Predicate<Delay> movesAndJumps(Equation equation) {
        Set<Integer> set = equation.events().stream()
                .flatMap(event -> event.resets().stream())
                .map(Event.Reset::state)
                .collect(Collectors.toSet());
        return delay -> set.contains(delay.of()) && !equation.isDiscrete(delay.of());
    }

    /** The sum of the jumps of such a delay's source so far. */
    public static Slot jumped(Delay delay) {
        return Role.JUMPED.of(delay.state());
    }

    /** The sum of those that have come again. */
    public static Slot arrived(Delay delay) {
        return Role.ARRIVED.of(delay.state());
    }

    /** The time at which a path's pass must end. */
    Expr nextArrival() {
        return lines.isEmpty() ? Exprs.INFINITY : Role.NEXT_ARRIVAL.slot();
    }

    /** The jumps that are under way on the paths of one ensemble. */
    final class Pending {
        private final List<PriorityQueue<Jump>> byPath = new ArrayList<>();
        private long sent;

        void start(double[] memory, int lane) {
            if (!lines.isEmpty()) {
                memory[path + lane] = byPath.size();
                byPath.add(new PriorityQueue<>(
                        Comparator.comparingDouble(Jump::time).thenComparingLong(Jump::order)));
                for (Line line : lines) {
                    memory[line.sent + lane] = Double.NaN;
                    if (line.moves()) {
                        memory[line.jumped + lane] = 0;
                        memory[line.arrived + lane] = 0;
                    }
                }
            }
        }

        /** Notes where the sources stand before any event of this instant. */
        void mark(double[] memory, int lane) {
            for (Line line : lines) {
                if (line.moves()) {
                    memory[line.sent + lane] = memory[line.source + lane];
                }
            }
        }

        /** Sends off what has changed, and then delivers one jump that is due. It returns the state that this set, or -1. */
        int exchange(double[] memory, int lane, double resolution) {
            if (lines.isEmpty() || cells.hasFailed(memory, lane)) {
                return -1;
            }
            PriorityQueue<Jump> jumps = byPath.get((int) memory[path + lane]);
            double now = memory[cells.time + lane];
            for (Line line : lines) {
                double value = memory[line.source + lane];
                if (Double.compare(value, memory[line.sent + lane]) != 0) {
                    double size = value - memory[line.sent + lane];
                    memory[line.sent + lane] = value;
                    jumps.add(new Jump(now + line.lag.at(memory, lane), sent++, line, line.moves() ? size : value));
                    if (line.moves()) {
                        memory[line.jumped + lane] += size;
                    }
                }
            }
            Jump due = !jumps.isEmpty() && jumps.element().time <= now + resolution ? jumps.remove() : null;
            memory[next + lane] = jumps.isEmpty() ? Double.POSITIVE_INFINITY : jumps.element().time;
            if (due == null) {
                return -1;
            }
            if (due.line.moves()) {
                memory[due.line.cell + lane] += due.value;
                memory[due.line.arrived + lane] += due.value;
            } else {
                memory[due.line.cell + lane] = due.value;
            }
            return due.line.state;
        }

        /** The cells of one lane have been copied to another, whose jumps must follow. */
        void copied(Pending source, int from, double[] memory, int to) {
            if (!lines.isEmpty()) {
                memory[path + to] = to;
                byPath.set(to, new PriorityQueue<>(source.byPath.get(from)));
            }
        }
    }
}
