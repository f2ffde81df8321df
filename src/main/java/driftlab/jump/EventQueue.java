package driftlab.jump;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.number;

import driftlab.equation.ByState;
import driftlab.equation.Event;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.kernel.LaneFormula;
import driftlab.model.Trigger;
import driftlab.source.Limit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fires all that is due on one path at one instant. The event whose line comes first fires first, and each sees the states that
 * the last one left. A condition that has turned true fires even if another event has since made it false.
 */
final class EventQueue {
    private enum Role implements Slot.Role {
        /** 1 while a condition would fire on turning true. */
        ARMED,
        /** The margin that a condition must regain to be armed, where it fired just short of its level. */
        FIRED_AT,
        NEXT_TIME
    }

    private record Watch(int event, LaneFormula holds, LaneFormula margin, int armed, int firedAt) {}

    private record Timer(int event, LaneFormula[] times, LaneFormula period, int next) {}

    final Firing[] firings;

    private final EventCells cells;
    private final @Nullable Watch[] watches;
    private final Timer[] timers;
    private final int[][] watchers;
    private final int[] watchingTime;
    private final ByState<Integer> readers;
    private final long mostAtOnce;

    /** {@code reading} says when a condition's switches in time are read. */
    EventQueue(EventCells cells, UnaryOperator<Expr> reading) {
        this.cells = cells;
        List<Event> events = cells.equation.events();
        firings = events.stream().map(event -> new Firing(cells, event)).toArray(Firing[]::new);
        watches = new Watch[events.size()];
        List<Timer> timed = new ArrayList<>();
        for (int n = 0; n < events.size(); n++) {
            if (events.get(n).trigger() instanceof Trigger.When when) {
                watches[n] = new Watch(
                        n,
                        cells.formula(reading.apply(when.condition())),
                        cells.formula(reading.apply(
                                Crossing.of(when.condition(), cells).margin())),
                        cells.cell(armed(n)),
                        cells.cell(firedAt(n)));
            } else if (events.get(n).trigger() instanceof Trigger.At at) {
                List<Expr> times = at.times().isEmpty()
                        ? List.of(add(number(cells.equation.startTime()), at.period()))
                        : at.times();
                timed.add(new Timer(
                        n,
                        times.stream().map(cells::formula).toArray(LaneFormula[]::new),
                        cells.formula(at.period()),
                        cells.cell(nextTime(n))));
            }
        }
        timers = timed.toArray(Timer[]::new);
        watchers = cells.dependents(
                events.stream().map(event -> event.condition().orElse(ZERO)).toList());
        watchingTime = IntStream.range(0, events.size())
                .filter(n ->
                        events.get(n).condition().filter(Expr::dependsOnTime).isPresent())
                .toArray();
        readers = new ByState<>(
                IntStream.range(0, events.size()).boxed().toList(),
                n -> cells.equation.names().usedBy(events.get(n).condition().orElse(ZERO)));
        mostAtOnce = events.size() + Limit.FIRINGS_AT_ONCE.value();
    }

    static Slot armed(int event) {
        return Role.ARMED.of(event);
    }

    static Slot firedAt(int event) {
        return Role.FIRED_AT.of(event);
    }

    static Slot nextTime(int event) {
        return Role.NEXT_TIME.of(event);
    }

    /** A condition that holds at the start has not turned true. */
    void start(double[] memory, int lane, double resolution) {
        memory[cells.switchTime + lane] = memory[cells.time + lane];
        for (int n = 0; n < firings.length; n++) {
            firings[n].start(memory, lane);
            Watch watch = watches[n];
            if (watch != null) {
                memory[watch.armed + lane] = watch.holds.at(memory, lane) == 0 ? 1 : 0;
                memory[watch.firedAt + lane] = Double.NEGATIVE_INFINITY;
            }
        }
        for (Timer timer : timers) {
            schedule(timer, memory, lane, memory[cells.time + lane] - resolution);
        }
    }

    double nextTime(double[] memory, int lane) {
        double next = Double.POSITIVE_INFINITY;
        for (Timer timer : timers) {
            next = Math.min(next, memory[timer.next + lane]);
        }
        return next;
    }

    /** Adds the events whose times have come. */
    void addTimed(double[] memory, int lane, double resolution, BitSet due) {
        double now = memory[cells.time + lane] + resolution;
        for (Timer timer : timers) {
            if (memory[timer.next + lane] <= now) {
                due.set(timer.event);
                schedule(timer, memory, lane, now);
            }
        }
    }

    /** Adds the conditions that the time alone has turned true. */
    void addSwitched(double[] memory, int lane, BitSet due) {
        for (int event : watchingTime) {
            review(event, memory, lane, due);
        }
    }

    /** Adds the conditions that a change in one state has turned true. */
    void addTurned(int state, double[] memory, int lane, BitSet due) {
        readers.at(state).forEach(event -> review(event, memory, lane, due));
    }

    /** Adds a condition that was met within a step, though rounding or curvature may leave it just short. */
    void addMet(int event, double[] memory, int lane, BitSet due) {
        Watch watch = Objects.requireNonNull(watches[event]);
        due.set(event);
        memory[watch.armed + lane] = 0;
        memory[watch.firedAt + lane] =
                watch.holds.at(memory, lane) != 0 ? Double.NEGATIVE_INFINITY : watch.margin.at(memory, lane);
    }

    /** Whether a firing can make any condition turn. */
    boolean isWatched(int event) {
        return watchers[event].length > 0;
    }

    /** Empties the queue. {@code mayFire} can hold an event back, and {@code fired} is told of each firing. */
    void run(double[] memory, int lane, BitSet due, IntPredicate mayFire, IntConsumer fired) {
        long count = 0;
        for (int event = due.nextSetBit(0); event >= 0 && !cells.hasFailed(memory, lane); event = due.nextSetBit(0)) {
            due.clear(event);
            if (++count > mostAtOnce) {
                cells.fail(
                        memory,
                        lane,
                        EventFailure.ENDLESS,
                        cells.equation.events().get(event).declaredName());
            } else if (mayFire.test(event)) {
                firings[event].fire(memory, lane);
                fired.accept(event);
                for (int watcher : watchers[event]) {
                    review(watcher, memory, lane, due);
                }
            }
        }
        due.clear();
    }

    private void review(int event, double[] memory, int lane, BitSet due) {
        Watch watch = Objects.requireNonNull(watches[event]);
        if (watch.holds.at(memory, lane) == 0) {
            if (watch.margin.at(memory, lane) > memory[watch.firedAt + lane]) {
                memory[watch.armed + lane] = 1;
            }
        } else if (memory[watch.armed + lane] != 0) {
            addMet(event, memory, lane, due);
        }
    }

    private static void schedule(Timer timer, double[] memory, int lane, double after) {
        double period = timer.period.at(memory, lane);
        double next = Double.POSITIVE_INFINITY;
        for (LaneFormula formula : timer.times) {
            double time = formula.at(memory, lane);
            double later = time > after ? time : time + period * (Math.floor((after - time) / period) + 1);
            next = Math.min(next, later > after ? later : later + period);
        }
        memory[timer.next + lane] = next;
    }
}
