package driftlab.run;

import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.or;

import driftlab.experiment.Case;
import driftlab.experiment.Reference;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Routine;
import driftlab.measure.Tracker;
import driftlab.measure.Watch;
import driftlab.measure.Window;
import driftlab.model.Variable;
import driftlab.scheme.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes out all that one case computes along a path, with draws, measures and values from the equations as names. */
final class PathRoutines {
    /** The update of the trackers that share a window, whose ends have these names. A rare one runs at a few steps. */
    record Watched(Routine update, String from, String until, boolean rare) {}

    private final Case subject;
    private final Step step;
    private final FixedValues fixed;
    private final Map<Call, Tracker> trackers = new LinkedHashMap<>();
    private final List<Watched> watches = new ArrayList<>();
    private final List<Step.Stage> stages;
    private final Routine start;
    private final Routine record;
    private final Routine finish;

    PathRoutines(Case subject) {
        this.subject = subject;
        fixed = new FixedValues(subject);
        step = Step.of(subject.dynamics(), subject.scheme().scheme());
        Routine.Builder routine = new Routine.Builder();
        for (int i = 0; i < subject.recorded().size(); i++) {
            routine.set(
                    Reference.RECORD.to(i).name(),
                    tracked(subject.recorded().get(i).value()));
        }
        record = fixed.named(routine.finish());
        for (int i = 0; i < subject.columns().size(); i++) {
            routine.set(
                    Reference.COLUMN.to(i).name(),
                    tracked(subject.columns().get(i).value()));
        }
        finish = fixed.named(routine.finish());

        Routine.Builder beginning = new Routine.Builder();
        subject.equation().states().forEach(state -> beginning.set(state.name(), inDomain(state)));
        step.start().assignments().forEach(line -> beginning.set(line.name(), line.value()));
        Map<Window, List<Tracker>> byWindow = trackers.values().stream()
                .collect(Collectors.groupingBy(Tracker::window, LinkedHashMap::new, Collectors.toList()));
        byWindow.forEach((window, sharing) -> {
            sharing.forEach(tracker -> tracker.start(beginning));
            sharing.forEach(tracker -> tracker.update(routine));
            Watched watched = new Watched(
                    fixed.named(routine.finish()),
                    "#from " + watches.size(),
                    "#until " + watches.size(),
                    window.from().equals(window.until()) && !window.from().isDrawn());
            beginning.set(watched.from(), window.from());
            beginning.set(watched.until(), window.until());
            watches.add(watched);
        });
        Routine rest = fixed.named(beginning.finish());
        stages = step.stages().stream()
                .map(stage -> new Step.Stage(fixed.named(stage.routine()), stage.onlyIf(), stage.repeatWhile()))
                .toList();
        start = new Routine(Stream.concat(fixed.drawing().assignments().stream(), rest.assignments().stream())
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

    FixedValues fixed() {
        return fixed;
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
        return e instanceof Call ? fixed.input(e) : e.map(this::withTrackers);
    }
}
