package driftlab.run;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Case;
import driftlab.experiment.Reference;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Routine;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.measure.Tracker;
import driftlab.measure.Watch;
import driftlab.measure.Window;
import driftlab.model.Variable;
import driftlab.scheme.Edge;
import driftlab.scheme.Step;
import driftlab.scheme.Underflow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes out all that one case computes along a path, with draws, measures and values from the equations as names. */
final class PathRoutines {
    /** The update of the trackers that share a window, whose ends have these names. A rare one runs at a few steps. */
    record Watched(Routine update, String from, String until, boolean rare) {}

    /** A standard variate that the driver draws for each path. */
    record Standard(String name, String stream, boolean normal) {}

    private final Case subject;
    private final Step step;
    private final Map<Long, String> streams;
    private final Routine.Builder drawing = new Routine.Builder();
    private final Map<Expr, String> inputs = new LinkedHashMap<>();
    private final Map<Long, Standard> draws = new LinkedHashMap<>();
    private final Map<Call, Tracker> trackers = new LinkedHashMap<>();
    private final Set<String> fixed = new HashSet<>(Set.of(Window.NOMINAL_STEP.name()));
    private final List<Watched> watches = new ArrayList<>();
    private final List<Step.Stage> stages;
    private final Routine start;
    private final Routine record;
    private final Routine finish;

    PathRoutines(Case subject) {
        this.subject = subject;
        streams = subject.drawStreams();
        step = Step.of(subject.dynamics(), subject.scheme().scheme());
        Routine.Builder routine = new Routine.Builder();
        for (int i = 0; i < subject.recorded().size(); i++) {
            routine.set(
                    Reference.RECORD.to(i).name(),
                    tracked(subject.recorded().get(i).value()));
        }
        record = named(routine.finish());
        for (int i = 0; i < subject.columns().size(); i++) {
            routine.set(
                    Reference.COLUMN.to(i).name(),
                    tracked(subject.columns().get(i).value()));
        }
        finish = named(routine.finish());

        Routine.Builder beginning = new Routine.Builder();
        subject.equation().states().forEach(state -> beginning.set(state.name(), inDomain(state)));
        step.start().assignments().forEach(line -> beginning.set(line.name(), line.value()));
        Map<Window, List<Tracker>> byWindow = trackers.values().stream()
                .collect(Collectors.groupingBy(Tracker::window, LinkedHashMap::new, Collectors.toList()));
        byWindow.forEach((window, sharing) -> {
            sharing.forEach(tracker -> tracker.start(beginning));
            sharing.forEach(tracker -> tracker.update(routine));
            Watched watched = new Watched(
                    named(routine.finish()),
                    "#from " + watches.size(),
                    "#until " + watches.size(),
                    window.from().equals(window.until()) && !window.from().isDrawn());
            beginning.set(watched.from(), window.from());
            beginning.set(watched.until(), window.until());
            watches.add(watched);
        });
        Routine rest = named(beginning.finish());
        stages = step.stages().stream()
                .map(stage -> new Step.Stage(named(stage.routine()), stage.repeatWhile()))
                .toList();
        start = new Routine(Stream.concat(drawing.finish().assignments().stream(), rest.assignments().stream())
                .toList());
    }

    Step step() {
        return new Step(step.start(), stages, step.ruleCounters(), step.underflow());
    }

    Routine start() {
        return start;
    }

    Routine record() {
        return record;
    }

    Routine finish() {
        return finish;
    }

    List<Watched> watches() {
        return watches;
    }

    Map<Expr, String> inputs() {
        return inputs;
    }

    Collection<Standard> draws() {
        return draws.values();
    }

    Set<String> fixedNames() {
        return fixed;
    }

    /** The power of the step at which the bias of a column's mean shrinks. */
    static double weakOrder(Case subject, Expr column) {
        double ofScheme = subject.dynamics().hasEdge(Edge::isRough)
                ? 1
                : subject.scheme().scheme().orders(subject.dynamics()).weak();
        return trackers(subject, column).mapToDouble(Tracker::weakOrder).reduce(ofScheme, Math::min);
    }

    /** The trackers of a column, to be asked about themselves. */
    static Stream<Tracker> trackers(Case subject, Expr column) {
        Watch watch = new Watch(0, subject.dynamics(), subject.timing().until(), new Underflow(List.of()));
        return column.find(Call.class).stream()
                .filter(Form.Kind.MEASURE::matches)
                .map(call -> Tracker.of(call, watch));
    }

    /** Planning checks the start at its extremes; a rarer draw outside the domain fails its path. */
    private static Expr inDomain(Variable state) {
        Expr x = state.initial();
        return x.isDrawn() ? choose(or(less(x, state.low()), less(state.high(), x)), Exprs.MISSING, x) : x;
    }

    private Expr tracked(Expr e) {
        return step.underflow().observed(withTrackers(e));
    }

    private Expr withTrackers(Expr e) {
        if (e instanceof Call call && Form.Kind.MEASURE.matches(call)) {
            Watch watch = new Watch(
                    trackers.size(), subject.dynamics(), subject.timing().until(), step.underflow());
            return trackers.computeIfAbsent(call, key -> Tracker.of(call.map(this::withTrackers), watch))
                    .value();
        }
        return e instanceof Call ? input(e) : e.map(this::withTrackers);
    }

    private Routine named(Routine routine) {
        return new Routine(routine.assignments().stream()
                .map(line -> new Routine.Assignment(line.name(), named(line.value())))
                .toList());
    }

    private Expr named(Expr e) {
        if (e instanceof Draw draw) {
            return drawn(draw);
        }
        boolean isParameter = e instanceof Symbol symbol
                && !symbol.name().startsWith("#")
                && !symbol.equals(Symbol.TIME)
                && !subject.equation().names().contains(symbol.name());
        return isParameter ? input(e) : e.map(this::named);
    }

    private Symbol input(Expr e) {
        String name = inputs.computeIfAbsent(e, key -> "#input " + inputs.size());
        fixed.add(name);
        return symbol(name);
    }

    private Expr drawn(Draw draw) {
        String name = "#draw " + draw.id();
        if (fixed.add(name)) {
            Standard standard = new Standard(
                    "#standard " + draw.id(),
                    Objects.requireNonNull(streams.get(draw.id())),
                    draw.law() == Draw.Law.NORMAL);
            draws.put(draw.id(), standard);
            Expr a = named(draw.first());
            Expr b = named(draw.second());
            Expr u = symbol(standard.name());
            drawing.set(
                    name,
                    switch (draw.law()) {
                        case UNIFORM ->
                            choose(
                                    lessOrEqual(a, b),
                                    Exprs.atMost(b, add(a, multiply(subtract(b, a), u))),
                                    Exprs.MISSING);
                        case NORMAL -> choose(lessOrEqual(ZERO, b), add(a, multiply(b, u)), Exprs.MISSING);
                        case INTEGERS ->
                            choose(
                                    lessOrEqual(a, b),
                                    Exprs.atMost(
                                            b,
                                            add(a, Exprs.unary(Unary.Op.FLOOR, multiply(add(subtract(b, a), ONE), u)))),
                                    Exprs.MISSING);
                    });
        }
        return symbol(name);
    }
}
