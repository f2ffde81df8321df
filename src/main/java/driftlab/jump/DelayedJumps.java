package driftlab.jump;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.kernel.LaneFormula;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The delayed values of states that move only by events. Each of their jumps comes again one lag later, at its exact time and to its
 * exact value, where interpolation would give a count fractions.
 */
final class DelayedJumps {
    private enum Role implements Slot.Role {
        /** Which of the ensemble's paths a lane holds. */
        PATH,
        NEXT_ARRIVAL,
        /** The source as it last was. */
        SENT
    }

    private record Line(int state, int cell, int source, int sent, LaneFormula lag) {}

    private record Jump(double time, long order, Line line, double value) {}

    private final EventCells cells;
    private final List<Line> lines;
    private final int path;
    private final int next;

    DelayedJumps(EventCells cells) {
        this.cells = cells;
        lines = cells.equation.delays().stream()
                .filter(delay -> cells.equation.isDiscrete(delay.of()))
                .map(delay -> new Line(
                        delay.state(),
                        cells.states[delay.state()],
                        cells.states[delay.of()],
                        cells.cell(Role.SENT.of(delay.state())),
                        cells.formula(delay.lag())))
                .toList();
        path = lines.isEmpty() ? -1 : cells.cell(Role.PATH.slot());
        next = lines.isEmpty() ? -1 : cells.cell(Role.NEXT_ARRIVAL.slot());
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
                lines.forEach(line -> memory[line.sent + lane] = Double.NaN);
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
                    memory[line.sent + lane] = value;
                    jumps.add(new Jump(now + line.lag.at(memory, lane), sent++, line, value));
                }
            }
            Jump due = !jumps.isEmpty() && jumps.element().time <= now + resolution ? jumps.remove() : null;
            memory[next + lane] = jumps.isEmpty() ? Double.POSITIVE_INFINITY : jumps.element().time;
            if (due == null) {
                return -1;
            }
            memory[due.line.cell + lane] = due.value;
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
