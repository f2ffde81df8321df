package driftlab.jump;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.Seeds;
import driftlab.support.Vectors;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The direct method, one path at a time, with the dependency graph of Gibson and Bruck (2000): a jump updates only the rates that
 * it changes. It takes any number of transitions, and events of every kind.
 */
final class SparseDirectMethod implements EventMethod {
    private static final int NONE = -1;
    private static final int TIMED = -2;

    /** Beyond this a sum of rates could overflow. */
    private static final double HIGHEST_RATE = 1e300;

    private final EventCells cells;
    private final EventQueue queue;
    private final ReactionTable table;
    private final LaneFormula[] bounds;
    private final boolean[] watched;
    private final LaneFormula leastRate;

    SparseDirectMethod(EventCells cells) {
        this.cells = cells;
        queue = new EventQueue(cells, cells::switched);
        List<Expr> all = cells.equation.events().stream()
                .map(event -> cells.switched(event.rate().orElse(Exprs.ZERO)))
                .toList();
        table = new ReactionTable(cells, all);
        bounds = cells.equation.states().stream()
                .flatMap(state -> Stream.of(state.low(), state.high()))
                .map(cells::formula)
                .toArray(LaneFormula[]::new);
        watched = new boolean[all.size()];
        IntStream.range(0, watched.length).forEach(event -> watched[event] = queue.isWatched(event));
        leastRate = cells.formula(cells.leastRate);
    }

    @Override
    public Stepper start(PathBatch paths, double time) {
        cells.clear(paths.memory(), paths.count());
        List<JumpPath> all = IntStream.range(0, paths.count())
                .mapToObj(lane -> new JumpPath(paths, lane))
                .toList();
        all.forEach(JumpPath::start);
        paths.observeJumps(paths.memory(), paths.count(), time, time);
        return (step, covered, from, until) -> advance(paths, all, step, from, until);
    }

    private void advance(PathBatch paths, List<JumpPath> all, long step, double from, double until) {
        double[] memory = paths.memory();
        if (paths.isFollowed(from, until)) {
            // The measures run on all lanes at once, so the paths take turns.
            all.forEach(path -> path.begin(step, from, until));
            paths.observeJumps(memory, all.size(), from, until);
            for (boolean running = true; running; ) {
                running = false;
                for (JumpPath path : all) {
                    running |= path.waitForEvent();
                }
                paths.observe(memory, all.size(), from, until);
                all.forEach(JumpPath::fire);
                paths.observeJumps(memory, all.size(), from, until);
            }
        } else {
            for (JumpPath path : all) {
                path.begin(step, from, until);
                while (path.waitForEvent()) {
                    path.fire();
                }
            }
            // The measures that begin here must see the states before the events at this time, as they do when
            // followed.
            paths.observeJumps(memory, all.size(), until, until);
        }
        all.forEach(JumpPath::end);
        paths.observeJumps(memory, all.size(), until, until);
    }

    private final class JumpPath {
        private final PathBatch paths;
        private final double[] memory;
        private final int lane;
        private final double resolution;
        private final RateGroups rates = new RateGroups(watched.length);
        private final double[] domain;
        private final BitSet due = new BitSet();
        private final IntConsumer update = this::updateAfter;
        private long key;
        private long jumps;
        private long drawn;
        private double from;
        private double until;
        private int next = NONE;

        JumpPath(PathBatch paths, int lane) {
            this.paths = paths;
            this.lane = lane;
            memory = paths.memory();
            resolution = paths.resolution();
            domain = Vectors.of(bounds.length, n -> bounds[n].at(memory, lane));
        }

        void start() {
            queue.start(memory, lane, resolution);
            fireTimed();
        }

        void begin(long step, double stepStart, double stepEnd) {
            from = stepStart;
            until = stepEnd;
            key = Seeds.child(cells.key(memory, lane), step);
            jumps = 0;
            drawn = 0;
            memory[cells.switchTime + lane] = (from + until) / 2;
            queue.addSwitched(memory, lane, due);
            queue.run(memory, lane, due, event -> true, event -> {});
            IntStream.range(0, watched.length).forEach(this::updateRate);
        }

        /** Moves the time on to the next event before the end of the step, and says whether there is one. */
        boolean waitForEvent() {
            double now = memory[cells.time + lane];
            int picked = NONE;
            double product = 1;
            while (picked < 0 && rates.bound() > 0 && !cells.hasFailed(memory, lane)) {
                product *= KeyedVariates.uniform(key, drawn++);
                picked = rates.trial(KeyedVariates.uniform(key, drawn++));
            }
            double random =
                    picked < 0 ? Double.POSITIVE_INFINITY : now + KeyedVariates.minusLog(product) / rates.bound();
            double timed = queue.nextTime(memory, lane);
            next = cells.hasFailed(memory, lane) || now >= until
                    ? NONE
                    : timed < random && timed < until - resolution ? TIMED : random < until ? picked : NONE;
            double reached = next == NONE ? until : next == TIMED ? timed : random;
            memory[cells.length + lane] = reached - now;
            memory[cells.time + lane] = reached;
            return next != NONE;
        }

        void fire() {
            if (next == NONE) {
                return;
            }
            if (next == TIMED) {
                queue.addTimed(memory, lane, resolution, due);
                queue.run(memory, lane, due, event -> true, update);
            } else if (!watched[next] && table.tryToFire(next, memory, lane, domain)) {
                updateAfter(next);
            } else {
                due.set(next);
                queue.run(memory, lane, due, event -> true, update);
            }
            if (++jumps % EventCells.JUMPS_BETWEEN_CHECKS == 0) {
                cells.checkPace(paths, memory, lane, jumps, from);
            }
        }

        void end() {
            memory[cells.switchTime + lane] = until;
            queue.addSwitched(memory, lane, due);
            fireTimed();
        }

        private void fireTimed() {
            queue.addTimed(memory, lane, resolution, due);
            queue.run(memory, lane, due, event -> true, event -> {});
        }

        private void updateAfter(int event) {
            for (int k = table.dependents.starts()[event]; k < table.dependents.starts()[event + 1]; k++) {
                updateRate(table.dependents.items()[k]);
            }
        }

        private void updateRate(int event) {
            double rate = table.rate(event, memory, lane);
            if (!(rate >= 0 && rate < HIGHEST_RATE)) {
                if (!(rate < 0 && rate >= leastRate.at(memory, lane)) && !cells.hasFailed(memory, lane)) {
                    cells.fail(
                            memory,
                            lane,
                            EventFailure.RATE,
                            cells.equation.events().get(event).declaredName());
                }
                rate = 0;
            }
            rates.set(event, rate);
        }
    }
}
