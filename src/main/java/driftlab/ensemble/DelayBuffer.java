package driftlab.ensemble;

import driftlab.equation.Delay;
import driftlab.equation.Equation;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.jump.DelayedJumps;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.MemoryLayout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The recent past of the delayed states of an ensemble. It holds the values at the grid's times, as far back as the longest lag. */
final class DelayBuffer {
    private enum Role implements Slot.Role {
        HISTORY_TIME
    }

    /** The cells of one {@link Delay}. {@code source} is the place of its state among those that are kept. */
    private record Line(
            int value, int slope, int source, int arrived, LaneFormula lag, LaneFormula history, boolean jumps) {}

    /** A state's cell, and that of the sum of its jumps, which is taken off. The second is -1 if it has none to repeat. */
    private record Source(int state, int jumped) {}

    /** What all ensembles of a problem share. */
    record Cells(List<Line> lines, Source[] sources, int historyTime) {
        static Cells of(Equation equation, MemoryLayout layout, UnaryOperator<Expr> naming) {
            Map<Source, Integer> kept = new LinkedHashMap<>();
            Predicate<Delay> mixed = DelayedJumps.movesAndJumps(equation);
            IntUnaryOperator cell =
                    state -> layout.indexOf(equation.states().get(state).symbol());
            Map<String, Expr> past = Map.of("t", Role.HISTORY_TIME.slot());
            List<Line> lines = equation.delays().stream()
                    .map(delay -> new Line(
                            cell.applyAsInt(delay.state()),
                            cell.applyAsInt(delay.slope()),
                            kept.computeIfAbsent(
                                    new Source(
                                            cell.applyAsInt(delay.of()),
                                            mixed.test(delay) ? layout.indexOf(DelayedJumps.jumped(delay)) : -1),
                                    key -> kept.size()),
                            mixed.test(delay) ? layout.indexOf(DelayedJumps.arrived(delay)) : -1,
                            LaneFormula.of(naming.apply(delay.lag()), layout),
                            LaneFormula.of(naming.apply(delay.history().substitute(past)), layout),
                            equation.isDiscrete(delay.of())
                                    && !equation.events().isEmpty()))
                    .toList();
            return new Cells(lines, kept.keySet().toArray(Source[]::new), layout.indexOf(Role.HISTORY_TIME.slot()));
        }
    }

    private final Cells cells;
    private final double[] memory;
    private final int count;
    private final double start;
    private final double[] lags;
    private final double longest;
    private final double lastNeeded;

    /** A ring whose size is a power of two. */
    private double[] times = new double[4];

    private double[][] values = new double[4][];
    private long first;
    private long next;

    /** The paths share a grid, and so their lags. */
    DelayBuffer(Cells cells, Lanes lanes, TimeGrid.Key grid) {
        this.cells = cells;
        memory = lanes.memory();
        count = lanes.count();
        start = grid.start();
        lags = cells.lines.stream().mapToDouble(line -> line.lag.at(memory, 0)).toArray();
        longest = Arrays.stream(lags).max().orElseThrow();
        lastNeeded = grid.end() - Arrays.stream(lags).min().orElseThrow();
    }

    /** Keeps the present values, and sets each delayed state and its slope for the step that follows. */
    void beginStep(double from, double until) {
        keep(from);
        double length = until - from;
        for (int n = 0; n < lags.length; n++) {
            Line line = cells.lines.get(n);
            boolean beforeStart = from + length / 2 - lags[n] < start;
            if (line.jumps && !beforeStart) {
                // The method of the events repeats its jumps exactly.
                Arrays.fill(memory, line.slope, line.slope + count, 0);
                continue;
            }
            read(line, from - lags[n], beforeStart, line.value);
            read(line, until - lags[n], beforeStart, line.slope);
            for (int lane = 0; lane < count; lane++) {
                memory[line.slope + lane] = (memory[line.slope + lane] - memory[line.value + lane]) / length;
            }
            for (int lane = 0; lane < count && line.arrived >= 0; lane++) {
                memory[line.value + lane] += memory[line.arrived + lane];
            }
        }
    }

    /** Gives a lane the past of a path whose ensemble has taken the same steps. */
    void copy(DelayBuffer source, int from, int to) {
        for (long index = first; index < next; index++) {
            for (int state = 0; state < cells.sources.length; state++) {
                values[place(index)][state * count + to] = source.values[place(index)][state * source.count + from];
            }
        }
    }

    private int size() {
        return (int) (next - first);
    }

    private void keep(double time) {
        if (size() > 0 && times[place(next - 1)] > lastNeeded) {
            return;
        }
        while (size() > 1 && times[place(first + 1)] <= time - longest) {
            first++;
        }
        if (size() == times.length) {
            grow();
        }
        int place = place(next++);
        times[place] = time;
        values[place] = values[place] == null ? new double[cells.sources.length * count] : values[place];
        for (int source = 0; source < cells.sources.length; source++) {
            Source kept = cells.sources[source];
            System.arraycopy(memory, kept.state, values[place], source * count, count);
            for (int lane = 0; lane < count && kept.jumped >= 0; lane++) {
                values[place][source * count + lane] -= memory[kept.jumped + lane];
            }
        }
    }

    /** A lag shorter than the step reads the present where it would need the future. */
    private void read(Line line, double time, boolean beforeStart, int into) {
        if (beforeStart) {
            for (int lane = 0; lane < count; lane++) {
                memory[cells.historyTime + lane] = Math.min(time, Math.nextDown(start));
                memory[into + lane] = line.history.at(memory, lane);
            }
            return;
        }
        long low = first;
        long high = next - 1;
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            low = times[place(middle)] <= time ? middle : low;
            high = low == middle ? high : middle;
        }
        double share = low == high
                ? 0
                : Math.max(0, Math.min(1, (time - times[place(low)]) / (times[place(high)] - times[place(low)])));
        double[] earlier = values[place(low)];
        double[] later = values[place(high)];
        for (int lane = 0, at = line.source * count; lane < count; lane++) {
            memory[into + lane] = earlier[at + lane] + share * (later[at + lane] - earlier[at + lane]);
        }
    }

    private int place(long index) {
        return (int) (index & (times.length - 1));
    }

    private void grow() {
        double[] moreTimes = new double[2 * times.length];
        double[][] moreValues = new double[moreTimes.length][];
        for (long index = first; index < next; index++) {
            moreTimes[(int) (index & (moreTimes.length - 1))] = times[place(index)];
            moreValues[(int) (index & (moreTimes.length - 1))] = values[place(index)];
        }
        times = moreTimes;
        values = moreValues;
    }
}
