package driftlab.jump;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.binary;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseVector;
import driftlab.equation.StateNames;
import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.Seeds;
import driftlab.path.PathSegment;
import driftlab.step.BrownianBridge;
import driftlab.step.Step;
import driftlab.step.Variate;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where within a pass a condition turned true, and takes the path back there. A level that lies between the two ends was
 * crossed, and one that does not may have been touched by the Brownian bridge (Gobet 2000). The time is drawn from the bridge's
 * law of first passage, which is inverse Gaussian in t / (h - t).
 */
final class EventLocation {
    /** 1 on a path for which {@link #locate} has anything to do. */
    static final Slot ANY = Role.ANY.slot();

    /** The longest that the next pass may be. */
    static final Slot CAP = Role.CAP.slot();

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** A path is put past its level by this share of the level's size, so that measures see it there despite rounding. */
    private static final double OVERSHOOT = 1e-14;

    /** A flight shorter than this share of a step may not clear the overshoot, which goes with its square. */
    private static final double SHORTEST_FLIGHT = 1e-6;

    private enum Role implements Slot.Role {
        BEFORE,
        FLAG,
        ANY,
        CAP,
        JUST_FIRED
    }

    /** The share of the pass at which a condition was met, and the level that decided it. */
    private record Met(double share, @Nullable Located level) {}

    private interface Search {
        Met in(double[] memory, int lane, long key);
    }

    /** {@code noise} holds the coefficient of each of the {@code sources} in the distance. */
    private record Located(
            LaneFormula before,
            LaneFormula after,
            LaneFormula size,
            int[] sources,
            LaneFormula[] noise,
            int armed,
            LaneFormula touched,
            LaneFormula upward) {}

    /** {@code bounces} says that a smooth path turned round within the pass, which must then be halved. */
    private record Watched(int event, int flag, int armed, int justFired, Search search, LaneFormula bounces) {}

    private record Moving(int cell, int before, int[] sources, LaneFormula[] noise, LaneFormula nearest) {}

    private final EventCells cells;
    private final PassNoise passNoise;
    private final Equation equation;
    private final Rewriter before;
    private final List<Watched> watched = new ArrayList<>();
    private final List<Moving> moving = new ArrayList<>();
    private final List<Located> levels = new ArrayList<>();
    private final int[] excursions = {-1, -1};
    private final Routine.Builder flags = new Routine.Builder();
    private final List<Slot> sourceVariates;
    private final int startTime;
    private final int cap;

    EventLocation(EventCells cells, PassNoise passNoise) {
        this.cells = cells;
        this.passNoise = passNoise;
        equation = cells.equation.map(cells::switched);
        Map<String, Expr> earlier = new HashMap<>(Map.of("t", Role.BEFORE.of("t")));
        equation.continuous().forEach(state -> earlier.put(state, Role.BEFORE.of(state)));
        before = Rewriter.substituting(earlier);
        startTime = cells.cell(Role.BEFORE.of("t"));
        cap = cells.cell(CAP);
        sourceVariates = equation.sources().stream()
                .map(source -> Variate.NORMAL.of(source.name()))
                .toList();
        for (int n = 0; n < equation.events().size(); n++) {
            int event = n;
            equation.events().get(n).condition().ifPresent(condition -> watch(event, condition));
        }
        flags.set(ANY, sum(watched.stream().map(each -> Role.FLAG.of(each.event))));
        for (int i = 0; i < equation.size() && !watched.isEmpty(); i++) {
            StateVariable state = equation.states().get(i);
            SparseVector row = equation.diffusion().row(i);
            if (!equation.isDiscrete(i)) {
                moving.add(new Moving(
                        cells.states[i],
                        cells.cell(Role.BEFORE.of(state.name())),
                        row.indices().toArray(),
                        atStart(row),
                        cells.formula(state.nearest(state.symbol()))));
            }
        }
    }

    boolean isNeeded() {
        return !watched.isEmpty();
    }

    /** Keeps what the path was before the pass. */
    void remember(Routine.Builder routine) {
        if (isNeeded()) {
            routine.set(Role.BEFORE.of("t"), Symbol.TIME);
            equation.continuous().forEach(state -> routine.set(Role.BEFORE.of(state), symbol(state)));
        }
    }

    /** Sets {@link #ANY} after a pass. It can be had once. */
    Routine flags() {
        return flags.finish().map(passNoise::redirected);
    }

    /** Forgets a firing once the time has moved on. */
    void settle(Routine.Builder routine) {
        Expr moved = less(ZERO, Step.LENGTH);
        watched.forEach(each ->
                routine.set(Role.JUST_FIRED.of(each.event), choose(moved, ZERO, Role.JUST_FIRED.of(each.event))));
        if (isNeeded()) {
            routine.set(CAP, choose(moved, INFINITY, CAP));
        }
    }

    static Slot justFired(int event) {
        return Role.JUST_FIRED.of(event);
    }

    void start(double[] memory, int lane) {
        memory[cap + lane] = NEVER;
        watched.forEach(each -> memory[each.justFired + lane] = 0);
    }

    /** The place of each source among the normals of a pass; -1 where the scheme does not read it. */
    int[] placesIn(PassNoise.Cells noise) {
        StateNames keys = new StateNames(noise.normals().stream().map(Slot::key).toList());
        return sourceVariates.stream()
                .mapToInt(slot -> keys.indexOf(slot.key()))
                .toArray();
    }

    /** Takes the path back to its first event within the pass, and returns that; -1 if there is none. */
    int locate(double[] memory, int lane, PassNoise.Cells noise, int[] places, double resolution, double step) {
        long key = noise.freshKey(memory, lane);
        double length = memory[cells.length + lane];
        Met first = new Met(NEVER, null);
        int event = -1;
        for (Watched each : watched) {
            if (memory[each.flag + lane] == 0) {
                continue;
            }
            if (each.bounces.at(memory, lane) != 0) {
                rewind(memory, lane, new Met(0, null), key, noise, places);
                memory[cap + lane] = length / 2;
                if (length < Math.max(4 * resolution, memory[each.armed + lane] == 0 ? SHORTEST_FLIGHT * step : 0)) {
                    cells.fail(
                            memory,
                            lane,
                            EventFailure.ENDLESS,
                            equation.events().get(each.event).declaredName());
                }
                return -1;
            }
            if (memory[each.armed + lane] != 0) {
                Met met = each.search.in(memory, lane, Seeds.child(key, each.event));
                event = met.share < first.share ? each.event : event;
                first = met.share < first.share ? met : first;
            }
        }
        if (first.share < 1) {
            rewind(memory, lane, first, ~key, noise, places);
        }
        return event;
    }

    private void rewind(double[] memory, int lane, Met met, long key, PassNoise.Cells noise, int[] places) {
        double share = met.share;
        double length = memory[cells.length + lane];
        double[] offsets = Vectors.of(
                noise.pass().length,
                n -> Math.sqrt(share * (1 - share) * length) * KeyedVariates.normal(key, noise.streams()[n]));
        if (met.level != null) {
            putOnLevel(memory, lane, met.level, share, offsets, places);
        }
        for (Moving state : moving) {
            double x = memory[state.before + lane] + share * (memory[state.cell + lane] - memory[state.before + lane]);
            for (int n = 0; n < state.sources.length; n++) {
                x += places[state.sources[n]] < 0
                        ? 0
                        : state.noise[n].at(memory, lane) * offsets[places[state.sources[n]]];
            }
            memory[state.cell + lane] = x;
            memory[state.cell + lane] = state.nearest.at(memory, lane);
        }
        noise.shorten(memory, lane, length, share, offsets, memory[cells.until + lane] - memory[cells.time + lane]);
        memory[cells.length + lane] = share * length;
        memory[cells.time + lane] = Math.min(memory[cells.time + lane], memory[startTime + lane] + share * length);
        // Up to its first event the path has not been past any level, and a maximum must not draw such an excursion.
        for (Located level : levels) {
            if (level.sources.length > 0
                    && memory[level.armed + lane] != 0
                    && (level.equals(met.level) || level.touched.at(memory, lane) != 0)) {
                memory[excursions[(int) level.upward.at(memory, lane)] + lane] = 0;
            }
        }
    }

    /** Conditions the offsets of the Brownian motions on the distance being 0. */
    private static void putOnLevel(
            double[] memory, int lane, Located level, double share, double[] offsets, int[] places) {
        double start = level.before.at(memory, lane);
        double miss = start
                + share * (level.after.at(memory, lane) - start)
                + Math.copySign(OVERSHOOT * level.size.at(memory, lane), start);
        double[] noise = Vectors.of(
                level.sources.length, n -> places[level.sources[n]] < 0 ? 0 : level.noise[n].at(memory, lane));
        double variance = 0;
        for (int n = 0; n < noise.length; n++) {
            miss += noise[n] == 0 ? 0 : noise[n] * offsets[places[level.sources[n]]];
            variance += noise[n] * noise[n];
        }
        for (int n = 0; n < noise.length; n++) {
            if (noise[n] != 0) {
                offsets[places[level.sources[n]]] -= noise[n] * miss / variance;
            }
        }
    }

    private void watch(int event, Expr condition) {
        Crossing crossing = Crossing.of(condition, cells);
        Expr margin = crossing.margin();
        Expr speed =
                add(Derivative.of(margin, "t"), ItoCalculus.along(margin, equation.drift()::get, equation.names()));
        Expr bounces = and(
                before.apply(and(less(ZERO, speed), not(ItoCalculus.varianceRate(margin, equation)))),
                less(margin, before.apply(margin)));
        flags.set(
                Role.FLAG.of(event),
                choose(EventQueue.armed(event), isMet(crossing), and(justFired(event), condition)));
        watched.add(new Watched(
                event,
                cells.cell(Role.FLAG.of(event)),
                cells.cell(EventQueue.armed(event)),
                cells.cell(justFired(event)),
                search(crossing, event),
                cells.formula(bounces)));
    }

    private Expr isMet(Crossing crossing) {
        if (crossing instanceof Crossing.Joined both) {
            return binary(both.all() ? Binary.Op.AND : Binary.Op.OR, isMet(both.left()), isMet(both.right()));
        }
        if (crossing instanceof Crossing.Plain plain) {
            return plain.holds();
        }
        Crossing.Level level = (Crossing.Level) crossing;
        Expr start = before.apply(level.distance());
        Expr passed = level.test().op() == Binary.Op.EQUAL ? less(multiply(start, level.distance()), ZERO) : ZERO;
        return or(level.test(), and(not(before.apply(level.test())), or(passed, touched(level))));
    }

    private Expr touched(Crossing.Level level) {
        return BrownianBridge.touches(
                before.apply(level.distance()),
                level.distance(),
                variance(level),
                choose(isUpward(level), BrownianBridge.excursion(true), BrownianBridge.excursion(false)));
    }

    private Expr isUpward(Crossing.Level level) {
        return before.apply(PathSegment.isUpward(level.distance(), level.isUpward(), equation));
    }

    private Expr variance(Crossing.Level level) {
        Expr rate = ItoCalculus.varianceRate(level.distance(), equation);
        Expr earlier = before.apply(rate);
        return earlier.equals(rate) ? rate : sqrt(multiply(earlier, rate));
    }

    private Search search(Crossing crossing, int event) {
        if (crossing instanceof Crossing.Joined both) {
            Search left = search(both.left(), event);
            Search right = search(both.right(), event);
            return (memory, lane, key) -> {
                Met one = left.in(memory, lane, Seeds.child(key, 2));
                Met other = right.in(memory, lane, Seeds.child(key, 3));
                return (one.share < other.share) == both.all() ? other : one;
            };
        }
        LaneFormula met = cells.formula(passNoise.redirected(isMet(crossing)));
        LaneFormula held = cells.formula(before.apply(
                crossing instanceof Crossing.Level level ? level.test() : ((Crossing.Plain) crossing).holds()));
        Search within = crossing instanceof Crossing.Level level
                ? passage(level, event)
                : (memory, lane, key) -> new Met(1, null);
        return (memory, lane, key) -> met.at(memory, lane) == 0
                ? new Met(NEVER, null)
                : held.at(memory, lane) != 0 ? new Met(0, null) : within.in(memory, lane, key);
    }

    private Search passage(Crossing.Level level, int event) {
        SparseVector noise = ItoCalculus.noiseOf(level.distance(), equation);
        Expr size = add(add(abs(level.test().left()), abs(level.test().right())), abs(before.apply(level.distance())));
        Located located = new Located(
                cells.formula(before.apply(level.distance())),
                cells.formula(level.distance()),
                cells.formula(size),
                noise.indices().toArray(),
                atStart(noise),
                cells.cell(EventQueue.armed(event)),
                cells.formula(passNoise.redirected(touched(level))),
                cells.formula(isUpward(level)));
        levels.add(located);
        Arrays.setAll(excursions, up -> cells.cell(PassNoise.inPass(BrownianBridge.excursion(up == 1))));
        LaneFormula variance = cells.formula(multiply(variance(level), Step.LENGTH));
        return (memory, lane, key) -> {
            double a = Math.abs(located.before.at(memory, lane));
            double b = Math.abs(located.after.at(memory, lane));
            double spread = variance.at(memory, lane);
            double share = spread > 0 && a > 0 && b > 0
                    ? passageShare(a / b, a * a / spread, key)
                    : (a + OVERSHOOT * located.size.at(memory, lane)) / (a + b);
            return new Met(share < 1 ? share : 1, located);
        };
    }

    /** The inverse Gaussian variate is that of Michael, Schucany and Haas (1976). */
    private static double passageShare(double mean, double shape, long key) {
        double z = KeyedVariates.normal(key, 0);
        double ratio = mean * z * z / (2 * shape);
        double root = 1 + ratio + Math.sqrt(ratio * (ratio + 2));
        double odds = KeyedVariates.uniform(key, 1) * (1 + root) <= root ? mean / root : mean * root;
        return odds / (1 + odds);
    }

    private LaneFormula[] atStart(SparseVector coefficients) {
        return coefficients.values().map(before).map(cells::formula).toArray(LaneFormula[]::new);
    }
}
