package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Event;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Constant;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Name;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.kernel.Backend;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.LaneGenerators;
import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;
import driftlab.kernel.Seeds;
import driftlab.step.Step;
import driftlab.step.Variate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gillespie's (1977) direct method, with a path in each lane of the kernel. Each round takes one jump on every path. A path that
 * has reached the end of the step stands still, and is now and then moved out of the way.
 */
final class DirectMethod implements EventMethod {
    /** With more transitions it is cheaper to update only the rates that a jump changes. */
    private static final int MOST_TRANSITIONS = 64;

    private static final int ROUNDS_BETWEEN_SORTS = 64;
    private static final Slot WAIT = Variate.EXPONENTIAL.of("wait");
    private static final Slot CHOICE = Variate.UNIFORM.of("choice");

    private enum Role implements Slot.Role {
        /** 1 once a rate has been negative or a state outside its domain. The path then stands still. */
        FAULT,
        CHANGE
    }

    private final EventCells cells;
    private final Program jump;
    private final Program waiting;
    private final Program changing;
    private final LaneGenerators waits;
    private final LaneGenerators choices;
    private final int fault;
    private final LaneFormula[] badRates;
    private final LaneFormula[] outside;

    DirectMethod(EventCells cells, Backend backend) {
        this.cells = cells;
        Routine.Builder routine = new Routine.Builder();
        change(routine, advance(routine, false));
        jump = cells.program(routine.finish());
        SortedMap<Integer, Expr> changes = advance(routine, true);
        changes.forEach((state, change) -> routine.set(Role.CHANGE.of(state), change));
        waiting = cells.program(routine.finish());
        changes.replaceAll((state, change) -> Role.CHANGE.of(state));
        change(routine, changes);
        changing = cells.program(routine.finish());
        waits = LaneGenerators.of(WAIT, cells.layout, backend);
        choices = LaneGenerators.of(CHOICE, cells.layout, backend);
        fault = cells.cell(Role.FAULT.slot());
        badRates = rates().stream()
                .map(rate -> cells.formula(not(and(lessOrEqual(cells.leastRate, rate), less(rate, INFINITY)))))
                .toArray(LaneFormula[]::new);
        outside = cells.equation.states().stream()
                .map(state -> cells.formula(or(less(state.symbol(), state.low()), less(state.high(), state.symbol()))))
                .toArray(LaneFormula[]::new);
    }

    /** Whole sizes keep a sum exact, so that no rounding can cross a bound. */
    static boolean suits(EventCells cells) {
        List<Event> events = cells.equation.events();
        return cells.layout.lanes() == MemoryLayout.LANES
                && events.size() <= MOST_TRANSITIONS
                && events.stream()
                        .allMatch(event -> event.isTransition()
                                && event.stoichiometry()
                                        .values()
                                        .allMatch(size -> size instanceof Constant constant
                                                && constant.value() == Math.rint(constant.value())));
    }

    @Override
    public Stepper start(PathBatch paths, double time) {
        cells.clear(paths.memory(), paths.count());
        Arrays.fill(paths.memory(), fault, fault + paths.count(), 0);
        paths.observeJumps(paths.memory(), paths.count(), time, time);
        return (step, covered, from, until) -> advance(paths, step, from, until);
    }

    private void advance(PathBatch paths, long step, double from, double until) {
        double[] memory = paths.memory();
        int count = paths.count();
        Arrays.fill(memory, cells.until, cells.until + count, until);
        Arrays.fill(memory, cells.switchTime, cells.switchTime + count, (from + until) / 2);
        // A path's generators run on while it waits for the others, so each step starts them anew.
        for (int lane = 0; lane < count; lane++) {
            waits.seed(memory, lane, Seeds.child(cells.key(memory, lane), 2 * step));
            choices.seed(memory, lane, Seeds.child(cells.key(memory, lane), 2 * step + 1));
        }
        boolean followed = paths.isFollowed(from, until);
        int[] homes = IntStream.range(0, count).toArray();
        int active = count;
        long nextSort = ROUNDS_BETWEEN_SORTS;
        for (long rounds = 2; ; rounds += 2) {
            waits.draw(memory, active);
            choices.draw(memory, active);
            round(paths, active, false, followed, from, until);
            round(paths, active, true, followed, from, until);
            if (rounds % EventCells.JUMPS_BETWEEN_CHECKS == 0) {
                checkPace(paths, active, rounds, from, until);
            }
            if (!anyRunning(memory, active, until)) {
                break;
            }
            if (rounds >= nextSort) {
                active = sorted(paths, homes, active, until);
                nextSort = rounds + ROUNDS_BETWEEN_SORTS + rounds / 32;
            }
        }
        for (int lane = 0; lane < count; lane++) {
            while (homes[lane] != lane) {
                swap(paths, homes, lane, homes[lane]);
            }
            if (memory[fault + lane] != 0 && !cells.hasFailed(memory, lane)) {
                fail(memory, lane);
            }
        }
        paths.observeJumps(memory, count, until, until);
    }

    private void round(PathBatch paths, int active, boolean odd, boolean followed, double from, double until) {
        double[] memory = paths.memory();
        if (!followed) {
            jump.run(memory, active, odd);
            return;
        }
        waiting.run(memory, active, odd);
        paths.observe(memory, active, from, until);
        changing.run(memory, active, odd);
        paths.observeJumps(memory, active, from, until);
    }

    private boolean anyRunning(double[] memory, int active, double until) {
        for (int lane = 0; lane < active; lane++) {
            if (memory[cells.time + lane] < until) {
                return true;
            }
        }
        return false;
    }

    private void checkPace(PathBatch paths, int active, long rounds, double from, double until) {
        for (int lane = 0; lane < active; lane++) {
            if (paths.memory()[cells.time + lane] < until) {
                cells.checkPace(paths, paths.memory(), lane, rounds, from);
            }
        }
    }

    /** Puts the running paths first, and returns their number. */
    private int sorted(PathBatch paths, int[] homes, int active, double until) {
        double[] memory = paths.memory();
        int running = active;
        for (int lane = active - 1; lane >= 0; lane--) {
            if (!(memory[cells.time + lane] < until) && lane < --running) {
                swap(paths, homes, lane, running);
            }
        }
        return running;
    }

    private void swap(PathBatch paths, int[] homes, int lane, int other) {
        double[] memory = paths.memory();
        cells.copy(memory, lane, paths.spareMemory(), 0);
        cells.copy(memory, other, memory, lane);
        cells.copy(paths.spareMemory(), 0, memory, other);
        int home = homes[lane];
        homes[lane] = homes[other];
        homes[other] = home;
    }

    private void fail(double[] memory, int lane) {
        OptionalInt state = IntStream.range(0, outside.length)
                .filter(i -> outside[i].at(memory, lane) != 0)
                .findFirst();
        if (state.isPresent()) {
            cells.fail(
                    memory,
                    lane,
                    EventFailure.DOMAIN,
                    cells.equation.states().get(state.getAsInt()).declaredName());
        } else {
            int event = IntStream.range(0, badRates.length)
                    .filter(n -> badRates[n].at(memory, lane) != 0)
                    .findFirst()
                    .orElse(0);
            cells.fail(
                    memory,
                    lane,
                    EventFailure.RATE,
                    cells.equation.events().get(event).declaredName());
        }
    }

    private List<Expr> rates() {
        return cells.equation.events().stream()
                .map(event -> cells.switched(event.rate().orElseThrow()))
                .toList();
    }

    /** Moves the time on to the next jump, and returns how far that moves each state. */
    private SortedMap<Integer, Expr> advance(Routine.Builder routine, boolean withLength) {
        List<Expr> sums = new ArrayList<>();
        Expr total = ZERO;
        Expr faulty = Role.FAULT.slot();
        for (Expr formula : rates()) {
            Expr rate = routine.let(formula);
            total = routine.let(add(total, rate));
            faulty = routine.let(choose(less(rate, cells.leastRate), ONE, faulty));
            sums.add(total);
        }
        routine.set(Role.FAULT.slot(), choose(less(total, INFINITY), faulty, ONE));
        Expr next = routine.let(choose(
                and(less(ZERO, total), not(Role.FAULT.slot())), add(Symbol.TIME, divide(WAIT, total)), INFINITY));
        Expr fires = less(next, EventCells.UNTIL);
        Expr reached = routine.let(choose(fires, next, EventCells.UNTIL));
        if (withLength) {
            routine.set(Step.LENGTH, subtract(reached, Symbol.TIME));
        }
        routine.set(Symbol.TIME, reached);
        Expr level = routine.let(choose(fires, multiply(CHOICE, total), INFINITY));
        SortedMap<Integer, Expr> changes = new TreeMap<>();
        cells.equation.events().stream()
                .flatMapToInt(event -> event.stoichiometry().indices())
                .distinct()
                .forEach(state -> changes.put(state, routine.let(size(state, level, sums))));
        return changes;
    }

    /** Neighbouring transitions that move a state alike share one comparison. */
    private Expr size(int state, Expr level, List<Expr> sums) {
        Expr size = ZERO;
        Expr following = ZERO;
        for (int n = sums.size() - 1; n >= 0; n--) {
            Expr own = cells.equation.events().get(n).stoichiometry().get(state);
            size = own.equals(following) ? size : choose(less(level, sums.get(n)), own, size);
            following = own;
        }
        return size;
    }

    private void change(Routine.Builder routine, SortedMap<Integer, Expr> changes) {
        changes.forEach((index, change) -> {
            StateVariable state = cells.equation.states().get(index);
            routine.set(state.symbol(), add(state.symbol(), change));
            for (Side side : Side.values()) {
                Expr bound = side.bound(state);
                Expr beyond = side == Side.LOWER ? less(state.symbol(), bound) : less(bound, state.symbol());
                if (!abs(bound).equals(INFINITY) && !isKept(index, side)) {
                    Name changed = state.hasRule() ? state.symbol() : Role.FAULT.slot();
                    routine.set(changed, choose(beyond, state.hasRule() ? bound : ONE, changed));
                }
            }
        });
    }

    /** Whether a count cannot pass a whole bound, as it nears it one by one, at rates that vanish there. */
    private boolean isKept(int index, Side side) {
        StateVariable state = cells.equation.states().get(index);
        return side.bound(state) instanceof Constant bound
                && bound.value() == Math.rint(bound.value())
                && !state.initial().isDrawn()
                && cells.equation.events().stream().allMatch(event -> {
                    double inward =
                            side.inward() * ((Constant) event.stoichiometry().get(index)).value();
                    return inward >= 0
                            || (inward == -1
                                    && new DividedDifference(state.name(), bound)
                                            .valueAtAnchor(event.rate().orElseThrow())
                                            .is(0));
                });
    }
}
