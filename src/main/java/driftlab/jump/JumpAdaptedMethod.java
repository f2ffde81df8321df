package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.MISSING;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.atLeast;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.equation.Event;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.Program;
import driftlab.model.Trigger;
import driftlab.source.Limit;
import driftlab.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steps that end at each path's own events (Platen and Bruti-Liberati 2010, chapter 8). A step of the grid is taken in passes. All
 * paths take the first, and those that met an event are copied aside for the rest. An event with a rate fires when the integral of
 * that rate has used up an exponential variate of its own (Anderson 2007), so reruns at other steps meet the same events.
 */
public final class JumpAdaptedMethod implements EventMethod {
    /** The name under which the steps of the paths are counted, beside the uses of the boundary rules. */
    public static final String STEPS = "steps of their own";

    private static final Slot END = Role.END.slot();
    private static final Slot RESOLUTION = Role.RESOLUTION.slot();

    private enum Role implements Slot.Role {
        /** Of the pass. */
        END,
        RESOLUTION,
        /** What is left of an event's exponential variate. */
        HAZARD,
        FIRST_RATE,
        /** When that would be used up at the first rate. */
        EXPECTED_AT,
        DUE,
        /** 1 on a path that has an event to fire, or more of the step to take. */
        BUSY,
        PASSES
    }

    private final EventCells cells;
    private final EventQueue queue;
    private final EventLocation location;
    private final DelayedJumps delayed;
    private final @Nullable StepController controller;
    private final PassNoise.Cells noise;
    private final int[] places;
    private final Program firstPlan;
    private final Program plan;
    private final Program flags;
    private final Program settle;
    private final @Nullable LaneFormula[] rates;

    private final int[] hazards;
    private final int[] dues;
    private final int[] justFired;
    private final int end;
    private final int busy;
    private final int passCount;
    private final int anyMet;
    private final int resolution;

    /**
     * @param passNoise has redirected the routines of the scheme and the measures
     * @param ownTimes at which passes must end besides
     * @param controller null unless passes also shrink with each path's time scale
     */
    public JumpAdaptedMethod(
            EventCells cells, PassNoise passNoise, List<Expr> ownTimes, @Nullable StepController controller) {
        this.cells = cells;
        this.controller = controller;
        List<Event> events = cells.equation.events();
        queue = new EventQueue(cells, UnaryOperator.identity());
        location = new EventLocation(cells, passNoise);
        delayed = new DelayedJumps(cells);
        Routine arriving = new Routine(List.of(new Routine.Assignment(Symbol.TIME, END)));
        flags = cells.program(location.isNeeded() ? arriving.then(location.flags()) : new Routine(List.of()));
        settle = cells.program(location.isNeeded() ? settling() : arriving.then(settling()));
        noise = passNoise.cells(cells);
        places = location.placesIn(noise);
        plan = cells.program(planning(ownTimes));
        firstPlan = cells.program(noise.loading().then(planning(ownTimes)));
        rates = events.stream()
                .map(event ->
                        event.rate().map(cells::switched).map(cells::formula).orElse(null))
                .toArray(LaneFormula[]::new);

        hazards = IntStream.range(0, events.size())
                .map(n -> rates[n] == null ? -1 : cells.cell(Role.HAZARD.of(n)))
                .toArray();
        justFired = IntStream.range(0, events.size())
                .map(n -> events.get(n).condition().isEmpty() ? -1 : cells.cell(EventLocation.justFired(n)))
                .toArray();
        dues = IntStream.range(0, events.size())
                .map(n -> cells.cell(Role.DUE.of(n)))
                .toArray();
        end = cells.cell(END);
        busy = cells.cell(Role.BUSY.slot());
        passCount = cells.cell(Role.PASSES.slot());
        anyMet = cells.cell(EventLocation.ANY);
        resolution = cells.cell(RESOLUTION);
    }

    /** Counts each path's passes, under the name {@link #STEPS}. */
    @Override
    public Map<String, Slot> counters() {
        return Map.of(STEPS, Role.PASSES.slot());
    }

    @Override
    public Stepper start(PathBatch paths, double time) {
        Passes passes = new Passes(paths);
        double[] memory = paths.memory();
        cells.clear(memory, paths.count());
        for (int lane = 0; lane < paths.count(); lane++) {
            memory[resolution + lane] = paths.resolution();
            memory[passCount + lane] = 0;
            queue.start(memory, lane, paths.resolution());
            location.start(memory, lane);
            noise.start(memory, lane);
            passes.pending.start(memory, lane);
            for (int event = 0; event < dues.length; event++) {
                memory[dues[event] + lane] = 0;
                if (hazards[event] >= 0) {
                    memory[hazards[event] + lane] =
                            KeyedVariates.exponential(queue.firings[event].key(memory, lane), 0);
                }
            }
            passes.fire(memory, lane);
        }
        paths.observeJumps(memory, paths.count(), time, time);
        return passes;
    }

    /** Chooses the end of a pass. */
    private Routine planning(List<Expr> ownTimes) {
        Routine.Builder routine = new Routine.Builder();
        List<Event> events = cells.equation.events();
        routine.set(Role.PASSES.slot(), add(Role.PASSES.slot(), ONE));
        Expr soon = routine.let(add(Symbol.TIME, RESOLUTION));
        Stream<Expr> timed = IntStream.range(0, events.size())
                .filter(n -> events.get(n).trigger() instanceof Trigger.At)
                .mapToObj(EventQueue::nextTime);
        Expr next = routine.let(EventCells.least(Stream.of(
                        timed,
                        ownTimes.stream(),
                        Stream.of(delayed.nextArrival()).filter(time -> !time.equals(INFINITY)))
                .flatMap(times -> times)
                .map(routine::let)
                .map(time -> choose(less(soon, time), time, INFINITY))
                .toList()));
        Expr stop = next.equals(INFINITY)
                ? EventCells.UNTIL
                : routine.let(choose(less(add(next, RESOLUTION), EventCells.UNTIL), next, EventCells.UNTIL));
        routine.set(EventCells.SWITCH_TIME, multiply(0.5, add(Symbol.TIME, stop)));
        List<Expr> ends =
                new ArrayList<>(location.isNeeded() ? List.of(add(Symbol.TIME, EventLocation.CAP)) : List.of());
        for (int n = 0; n < events.size(); n++) {
            if (events.get(n).rate().isPresent()) {
                Slot rate = Role.FIRST_RATE.of(n);
                routine.set(rate, cells.switched(events.get(n).rate().orElseThrow()));
                Expr time = routine.let(add(Symbol.TIME, divide(Role.HAZARD.of(n), rate)));
                routine.set(
                        Role.EXPECTED_AT.of(n), choose(and(less(ZERO, rate), less(time, INFINITY)), time, INFINITY));
                ends.add(Role.EXPECTED_AT.of(n));
            }
        }
        if (controller != null) {
            Expr length = routine.let(controller.length(routine));
            // Two even steps serve better than a whole one and a sliver.
            Expr left = subtract(stop, Symbol.TIME);
            ends.add(add(
                    Symbol.TIME,
                    choose(and(less(length, left), less(left, multiply(2, length))), multiply(0.5, left), length)));
        }
        // No scheme is asked for a step of no length.
        Expr first = routine.let(atLeast(soon, routine.let(EventCells.least(ends))));
        routine.set(END, ends.isEmpty() ? stop : choose(less(first, stop), first, stop));
        routine.set(Step.LENGTH, subtract(END, Symbol.TIME));
        location.remember(routine);
        return routine.finish();
    }

    /** Finds what is due after a pass. The trapezoidal rule integrates the rates, and its excess is carried to the next firing. */
    private Routine settling() {
        Routine.Builder routine = new Routine.Builder();
        List<Event> events = cells.equation.events();
        for (int n = 0; n < events.size(); n++) {
            Expr due;
            if (events.get(n).trigger() instanceof Trigger.Rate random) {
                Slot hazard = Role.HAZARD.of(n);
                Slot first = Role.FIRST_RATE.of(n);
                Expr rate = routine.let(cells.switched(random.rate()));
                Expr sound = and(lessOrEqual(cells.leastRate, rate), lessOrEqual(cells.leastRate, first));
                routine.set(
                        hazard,
                        choose(
                                sound,
                                subtract(hazard, multiply(multiply(0.5, Step.LENGTH), add(first, rate))),
                                MISSING));
                due = choose(
                        less(MINUS_INFINITY, hazard),
                        and(
                                less(ZERO, rate),
                                or(lessOrEqual(hazard, ZERO), lessOrEqual(Role.EXPECTED_AT.of(n), Symbol.TIME))),
                        ONE);
            } else if (events.get(n).trigger() instanceof Trigger.When when) {
                Slot armed = EventQueue.armed(n);
                Expr holds = routine.let(when.condition());
                due = routine.let(and(armed, holds));
                routine.set(
                        armed,
                        or(
                                armed,
                                and(
                                        not(holds),
                                        less(
                                                EventQueue.firedAt(n),
                                                Crossing.of(when.condition(), cells)
                                                        .margin()))));
            } else {
                due = lessOrEqual(EventQueue.nextTime(n), add(Symbol.TIME, RESOLUTION));
            }
            routine.set(Role.DUE.of(n), due);
        }
        location.settle(routine);
        Expr anyDue = sum(IntStream.range(0, events.size()).mapToObj(Role.DUE::of));
        if (!delayed.nextArrival().equals(INFINITY)) {
            anyDue = add(anyDue, lessOrEqual(delayed.nextArrival(), add(Symbol.TIME, RESOLUTION)));
        }
        routine.set(
                Role.BUSY.slot(),
                choose(less(Symbol.TIME, EventCells.UNTIL), ONE, choose(EventCells.FAILED, ZERO, anyDue)));
        return routine.finish();
    }

    private final class Passes implements Stepper {
        private final PathBatch paths;
        private final int[] homes;
        private final int[] met;
        private boolean hasFired;
        private final BitSet due = new BitSet();
        private final DelayedJumps.Pending pending = delayed.new Pending();

        Passes(PathBatch paths) {
            this.paths = paths;
            homes = new int[paths.count()];
            met = new int[paths.count()];
        }

        @Override
        public void advance(long step, long covered, double from, double until) {
            double[] memory = paths.memory();
            paths.draw(step, covered);
            Arrays.fill(memory, cells.until, cells.until + paths.count(), until);
            firstPlan.run(memory, paths.count(), (step & 1) == 1);
            pass(memory, paths.count(), from, until);
            int count = 0;
            for (int lane = 0; lane < paths.count(); lane++) {
                if (memory[busy + lane] != 0) {
                    cells.copy(memory, lane, paths.spareMemory(), count);
                    homes[count++] = lane;
                }
            }
            if (count > 0) {
                finish(paths.spareMemory(), count, from, until);
            }
        }

        @Override
        public void copied(Stepper source, int from, int to) {
            double[] memory = paths.memory();
            pending.copied(((Passes) source).pending, from, memory, to);
            // A waiting time has no memory, so the copy may have its own.
            for (int event = 0; event < hazards.length; event++) {
                if (hazards[event] >= 0) {
                    memory[hazards[event] + to] = KeyedVariates.exponential(queue.firings[event].key(memory, to), 0);
                }
            }
        }

        private void finish(double[] aside, int busyPaths, double from, double until) {
            int count = busyPaths;
            for (long passes = 1; count > 0; passes++) {
                hasFired = false;
                for (int lane = 0; lane < count; lane++) {
                    fire(aside, lane);
                    if (passes % EventCells.JUMPS_BETWEEN_CHECKS == 0) {
                        if (controller == null) {
                            cells.checkPace(paths, aside, lane, passes, from);
                        } else {
                            cells.checkSteps(paths, aside, lane, passes, from);
                        }
                    }
                    if (controller != null
                            && controller.isPastLimit(aside, lane, aside[passCount + lane])
                            && !cells.hasFailed(aside, lane)) {
                        cells.fail(aside, lane, EventFailure.TOLERANCE, "");
                    }
                    if (cells.hasFailed(aside, lane)) {
                        aside[cells.time + lane] = until;
                    }
                    noise.goOn(aside, lane);
                }
                if (hasFired) {
                    paths.observeJumps(aside, count, from, until);
                }
                count = sendHome(aside, count, lane -> aside[cells.time + lane] >= until);
                if (count > 0) {
                    plan.run(aside, count, false);
                    pass(aside, count, from, until);
                    count = sendHome(aside, count, lane -> aside[busy + lane] == 0);
                }
            }
        }

        /** Returns how many paths are left. */
        private int sendHome(double[] aside, int count, IntPredicate done) {
            int left = count;
            for (int lane = count - 1; lane >= 0; lane--) {
                if (done.test(lane)) {
                    cells.copy(aside, lane, paths.memory(), homes[lane]);
                    if (lane < --left) {
                        cells.copy(aside, left, aside, lane);
                        homes[lane] = homes[left];
                    }
                }
            }
            return left;
        }

        private void pass(double[] memory, int count, double from, double until) {
            for (int lane = 0; lane < count && noise.pass().length > 0; lane++) {
                if (memory[end + lane] < until) {
                    noise.split(memory, lane, memory[cells.length + lane] / (until - memory[cells.time + lane]));
                }
            }
            paths.move(memory, count);
            int found = 0;
            if (location.isNeeded()) {
                flags.run(memory, count, false);
                for (int lane = 0; lane < count; lane++) {
                    int event = memory[anyMet + lane] == 0 || cells.hasFailed(memory, lane)
                            ? -1
                            : location.locate(memory, lane, noise, places, paths.resolution(), until - from);
                    if (event >= 0) {
                        met[found++] = event * met.length + lane;
                    }
                }
            }
            settle.run(memory, count, false);
            for (int n = 0; n < found; n++) {
                memory[dues[met[n] / met.length] + met[n] % met.length] = 1;
                memory[busy + met[n] % met.length] = 1;
            }
            paths.observe(memory, count, from, until);
        }

        void fire(double[] memory, int lane) {
            pending.mark(memory, lane);
            for (int event = 0; event < dues.length && !cells.hasFailed(memory, lane); event++) {
                if (memory[dues[event] + lane] == 0) {
                    continue;
                }
                if (justFired[event] >= 0) {
                    queue.addMet(event, memory, lane, due);
                } else if (hazards[event] >= 0 && Double.isFinite(memory[hazards[event] + lane])) {
                    due.set(event);
                } else if (hazards[event] >= 0) {
                    cells.fail(
                            memory,
                            lane,
                            EventFailure.RATE,
                            cells.equation.events().get(event).declaredName());
                }
            }
            queue.addTimed(memory, lane, paths.resolution(), due);
            runQueue(memory, lane);
            long arrivals = 0;
            for (int state; (state = pending.exchange(memory, lane, paths.resolution())) >= 0; ) {
                if (++arrivals
                        > Limit.FIRINGS_AT_ONCE.value()
                                + cells.equation.delays().size()) {
                    cells.fail(memory, lane, EventFailure.EXPLOSION, "");
                }
                hasFired = true;
                queue.addTurned(state, memory, lane, due);
                runQueue(memory, lane);
            }
        }

        private void runQueue(double[] memory, int lane) {
            if (due.isEmpty()) {
                return;
            }
            hasFired = true;
            // An earlier event of this instant may have taken what another needs.
            queue.run(
                    memory,
                    lane,
                    due,
                    event -> rates[event] == null
                            || Objects.requireNonNull(rates[event]).at(memory, lane) > 0,
                    event -> {
                        if (hazards[event] >= 0) {
                            memory[hazards[event] + lane] +=
                                    KeyedVariates.exponential(queue.firings[event].key(memory, lane), 0);
                        } else if (justFired[event] >= 0) {
                            memory[justFired[event] + lane] = 1;
                        }
                    });
        }
    }
}
