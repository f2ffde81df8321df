package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.number;

import driftlab.analysis.ClockStates;
import driftlab.equation.ByState;
import driftlab.equation.Equation;
import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Name;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.kernel.KernelCompiler;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;
import driftlab.source.Limit;
import driftlab.step.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** What all methods keep for a path's events, and the means to compile more. */
public final class EventCells {
    /** The time at which switches are read. */
    static final Slot SWITCH_TIME = Role.SWITCH_TIME.slot();

    static final Slot FAILED = Role.FAILED.slot();

    /** The end of the step of the grid. */
    static final Slot UNTIL = Role.UNTIL.slot();

    /** A path's pace is looked at after every so many jumps within one step. */
    static final int JUMPS_BETWEEN_CHECKS = 1 << 16;

    private enum Role implements Slot.Role {
        KEY,
        SWITCH_TIME,
        FAILED,
        UNTIL,
        CHECKED_AT,
        LAST_GAIN,
        FAILURES
    }

    final Equation equation;
    final KernelCompiler compiler;
    final MemoryLayout layout;
    final int time;
    final int length;
    final int until;
    final int switchTime;
    final int failed;
    final int[] states;

    /** A rate below this is negative by more than rounding. */
    final Expr leastRate;

    private final ClockStates clocks;
    private final UnaryOperator<Expr> naming;
    private final Map<String, Slot> counters = new LinkedHashMap<>();
    private final Map<String, Integer> counterCells = new HashMap<>();
    private final int key;
    private final int checkedAt;
    private final int lastGain;

    /** {@code naming} puts a slot in place of each parameter and draw. */
    public EventCells(Equation equation, Expr duration, KernelCompiler compiler, UnaryOperator<Expr> naming) {
        this.equation = equation;
        this.compiler = compiler;
        this.naming = naming;
        layout = compiler.layout();
        clocks = ClockStates.of(equation);
        time = layout.indexOf(Symbol.TIME);
        length = layout.indexOf(Step.LENGTH);
        until = layout.indexOf(UNTIL);
        switchTime = layout.indexOf(SWITCH_TIME);
        failed = layout.indexOf(FAILED);
        key = layout.indexOf(Role.KEY.slot());
        checkedAt = layout.indexOf(Role.CHECKED_AT.slot());
        lastGain = layout.indexOf(Role.LAST_GAIN.slot());
        states = equation.states().stream()
                .mapToInt(state -> layout.indexOf(state.symbol()))
                .toArray();
        leastRate = divide(number(-1e-9), duration);
        EventFailure.counters(equation).forEach(name -> counters.put(name, Role.FAILURES.of(name)));
        counters.forEach((name, slot) -> counterCells.put(name, layout.indexOf(slot)));
    }

    /** The slots that count the failures, by name. */
    public Map<String, Slot> counters() {
        return counters;
    }

    /** Gives a path the key from which all the random numbers of its events come. */
    public void setKey(double[] memory, int lane, long pathKey) {
        // Without one bit of the exponent it is no NaN, whose bits a copy need not keep.
        memory[key + lane] = Double.longBitsToDouble(pathKey & ~(1L << 62));
    }

    long key(double[] memory, int lane) {
        return Double.doubleToRawLongBits(memory[key + lane]);
    }

    void clear(double[] memory, int count) {
        counterCells.values().forEach(cell -> Arrays.fill(memory, cell, cell + count, 0));
        Arrays.fill(memory, failed, failed + count, 0);
    }

    /** An expression with its switches in time read at {@link #SWITCH_TIME}. */
    Expr switched(Expr e) {
        return clocks.allSwitchedAt(SWITCH_TIME, e);
    }

    int cell(Name name) {
        return layout.indexOf(name);
    }

    Expr named(Expr e) {
        return naming.apply(e);
    }

    LaneFormula formula(Expr e) {
        return LaneFormula.of(naming.apply(e), layout);
    }

    /** With its arithmetic as written, so that a rate which should be 0 is 0. */
    Program program(Routine routine) {
        return compiler.often(routine.map(naming));
    }

    boolean hasFailed(double[] memory, int lane) {
        return memory[failed + lane] != 0;
    }

    /** A path that had already lost its value is not counted again. */
    void fail(double[] memory, int lane, EventFailure why, String subject) {
        if (Arrays.stream(states).allMatch(cell -> Double.isFinite(memory[cell + lane]))) {
            memory[Objects.requireNonNull(counterCells.get(why.counter(subject))) + lane]++;
        }
        Arrays.stream(states).forEach(cell -> memory[cell + lane] = Double.NaN);
        memory[failed + lane] = 1;
    }

    /** Fails a path that its last {@link #JUMPS_BETWEEN_CHECKS} jumps took next to nowhere in time. */
    void checkPace(PathBatch paths, double[] memory, int lane, long jumps, double from) {
        double now = memory[time + lane];
        double elapsed = now - (jumps == JUMPS_BETWEEN_CHECKS ? from : memory[checkedAt + lane]);
        memory[checkedAt + lane] = now;
        if (!hasFailed(memory, lane)
                && JUMPS_BETWEEN_CHECKS * (paths.endTime() - now) > (double) Limit.JUMPS_AHEAD.value() * elapsed) {
            fail(memory, lane, EventFailure.EXPLOSION, "");
        }
        paths.poll();
    }

    /** Likewise for steps that adapt. They may be tiny at a stiff start, so a path fails only once they have stopped growing. */
    void checkSteps(PathBatch paths, double[] memory, int lane, long steps, double from) {
        double now = memory[time + lane];
        double gain = now - (steps == JUMPS_BETWEEN_CHECKS ? from : memory[checkedAt + lane]);
        if (!hasFailed(memory, lane)
                && steps > JUMPS_BETWEEN_CHECKS
                && gain < 1.5 * memory[lastGain + lane]
                && JUMPS_BETWEEN_CHECKS * (paths.endTime() - now) > (double) Limit.STEPS_AHEAD.value() * gain) {
            fail(memory, lane, EventFailure.TOLERANCE, "");
        }
        memory[checkedAt + lane] = now;
        memory[lastGain + lane] = gain;
        paths.poll();
    }

    /** For each event, those of some expressions that hold a state which it sets. */
    int[][] dependents(List<Expr> expressions) {
        ByState<Integer> readers = new ByState<>(
                IntStream.range(0, expressions.size()).boxed().toList(),
                n -> equation.names().usedBy(expressions.get(n)));
        return equation.events().stream()
                .map(event -> event.resets().stream()
                        .flatMap(reset -> readers.at(reset.state()).stream())
                        .mapToInt(n -> n)
                        .distinct()
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
    }

    void copy(double[] from, int fromLane, double[] to, int toLane) {
        for (int cell = MemoryLayout.indexOfRow(0),
                        end = MemoryLayout.indexOfRow(layout.rows()),
                        pitch = layout.pitch();
                cell < end;
                cell += pitch) {
            to[cell + toLane] = from[cell + fromLane];
        }
    }

    static Expr least(List<Expr> values) {
        return Aggregate.suits(values)
                ? Aggregate.of(Binary.Op.MIN, values)
                : values.stream().reduce((a, b) -> binary(Binary.Op.MIN, a, b)).orElse(INFINITY);
    }
}
