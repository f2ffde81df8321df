package driftlab.ensemble;

import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.or;

import driftlab.equation.Event;
import driftlab.equation.StateVariable;
import driftlab.experiment.CentralDifference;
import driftlab.experiment.Column;
import driftlab.experiment.CurveRanges;
import driftlab.experiment.Experiment;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Lookup;
import driftlab.expr.Rewriter;
import driftlab.expr.Routine;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.jump.StepController;
import driftlab.measure.PathFunctional;
import driftlab.measure.TimeWindow;
import driftlab.path.PathSegment;
import driftlab.step.Schedule;
import driftlab.step.Stage;
import driftlab.step.Step;
import driftlab.step.UnderflowScaling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes out all that a problem computes along a path, with slots for draws, measures and values from the equations. */
final class PathRoutines {
    private enum Role implements Slot.Role {
        WINDOW_START,
        WINDOW_END,
        BEYOND_CURVE,
        /** A difference, which the driver of an ensemble fills in, and the measure that it is taken of. */
        DIFFERENCE,
        SUBJECT,
        IS_OPEN
    }

    private final SdeProblem problem;
    private final Step step;
    private final PathConstants constants;
    private final Map<Call, PathFunctional> functionals = new LinkedHashMap<>();
    private final List<Stage> stages = new ArrayList<>();
    private final Map<String, Slot> counters = new LinkedHashMap<>();
    private final List<Call> differences;
    private final PathSegment segment;
    private final Rewriter withFunctionals = new Rewriter(this::withFunctionals);
    private final Routine start;
    private final Routine records;
    private final Routine columns;

    PathRoutines(SdeProblem problem) {
        this.problem = problem;
        constants = new PathConstants(problem);
        step = problem.timing().isExact()
                ? new Step(new Routine(List.of()), List.of(), Map.of(), UnderflowScaling.NONE)
                : problem.scheme().scheme().step(problem.dynamics());
        counters.putAll(step.ruleCounters());
        segment = new PathSegment(problem.dynamics(), step.underflow());
        differences = CentralDifference.in(problem.columns().stream());
        records = results(
                Reference.RECORD,
                problem.recorded().stream().map(Experiment.Recorded::value).toList());
        columns = results(
                        Reference.COLUMN,
                        problem.columns().stream().map(Column::value).toList())
                .then(results(
                        Role.SUBJECT,
                        differences.stream().map(call -> call.argument(0)).toList()));

        Routine.Builder beginning = new Routine.Builder();
        problem.equation().states().forEach(state -> beginning.set(state.symbol(), inDomain(state)));
        step.start().assignments().forEach(line -> beginning.set(line.name(), line.value()));
        stages.addAll(step.stages());
        functionals.values().stream()
                .collect(Collectors.groupingBy(PathFunctional::window, LinkedHashMap::new, Collectors.toList()))
                .forEach((window, sharing) -> stages.add(observation(window, sharing, beginning)));
        watchCurves(beginning);
        // Their draws must be known before the start is written.
        problem.equation().events().stream().flatMap(Event::expressions).forEach(constants::named);
        problem.equation().delays().forEach(delay -> constants.named(delay.history()));
        stages.replaceAll(stage -> stage.with(stage.routine().map(constants::named)));
        Routine rest = beginning.finish().map(constants::named);
        start = constants.drawing().then(rest);
    }

    Routine start() {
        return start;
    }

    /** All the stages of a step, the measures' among them. */
    List<Stage> stages() {
        return stages;
    }

    Routine records() {
        return records;
    }

    Routine columns() {
        return columns;
    }

    /** Writes to {@link #isOpenSlot} whether the rest of a path can change any result. Empty if it always can. */
    Optional<Routine> isOpen() {
        Set<String> moving = new HashSet<>(Set.of(Symbol.TIME.name()));
        problem.equation().states().forEach(state -> moving.add(state.symbol().name()));
        if (functionals.isEmpty()
                || functionals.values().stream()
                        .anyMatch(functional -> functional.isOpen().is(1))
                || !problem.recorded().isEmpty()
                || columns.assignments().stream().anyMatch(line -> line.value().dependsOn(moving))) {
            return Optional.empty();
        }
        Routine.Builder routine = new Routine.Builder();
        routine.set(isOpenSlot(), Exprs.sum(functionals.values().stream().map(PathFunctional::isOpen)));
        return Optional.of(routine.finish().map(constants::named));
    }

    static Slot isOpenSlot() {
        return Role.IS_OPEN.of(0);
    }

    Map<String, Slot> ruleCounters() {
        return counters;
    }

    PathConstants constants() {
        return constants;
    }

    /** The levels next to which the measures want short steps. */
    List<StepController.Proximity> levels() {
        List<StepController.Proximity> levels = new ArrayList<>();
        functionals.forEach((call, functional) -> {
            if (!call.form().reads(Form.Reading.INSTANT) && !call.form().reads(Form.Reading.EVENT_COUNT)) {
                Expr matters = Exprs.and(
                        functional.isOpen(),
                        Exprs.and(
                                Exprs.lessOrEqual(functional.window().from(), Symbol.TIME),
                                less(Symbol.TIME, functional.window().until())));
                StepController.levelsIn(withFunctionals.apply(call.argument(0)), matters, functional.weakOrder() >= 1)
                        .forEach(levels::add);
                functional
                        .distance()
                        .ifPresent(distance -> levels.add(new StepController.Proximity(distance, matters, false)));
            }
        });
        return levels;
    }

    List<Call> differences() {
        return differences;
    }

    static Slot difference(int index) {
        return Role.DIFFERENCE.of(index);
    }

    static Slot subject(int index) {
        return Role.SUBJECT.of(index);
    }

    private Routine results(Slot.Role kind, List<Expr> values) {
        Routine.Builder routine = new Routine.Builder();
        for (int i = 0; i < values.size(); i++) {
            routine.set(kind.of(i), step.underflow().observed(withFunctionals.apply(values.get(i))));
        }
        return routine.finish().map(constants::named);
    }

    /** The one stage that updates all the functionals of a window. */
    private Stage observation(TimeWindow window, List<PathFunctional> sharing, Routine.Builder beginning) {
        Routine.Builder update = new Routine.Builder();
        sharing.forEach(functional -> functional.start(beginning));
        sharing.forEach(functional -> functional.update(update));
        return observation(window, update, beginning);
    }

    /** Marks the paths on which a state lies beyond the ends of a curve that is read at it. */
    private void watchCurves(Routine.Builder beginning) {
        Routine.Builder update = new Routine.Builder();
        Map<String, List<Lookup>> byCurve = CurveRanges.ofStates(problem)
                .collect(Collectors.groupingBy(
                        lookup -> lookup.curve().name(), LinkedHashMap::new, Collectors.toList()));
        byCurve.forEach((name, lookups) -> {
            Slot beyond = Role.BEYOND_CURVE.of(name);
            counters.put(CurveRanges.counter(name), beyond);
            beginning.set(beyond, Exprs.ZERO);
            update.set(beyond, or(beyond, Exprs.sum(lookups.stream().map(CurveRanges::isBeyond))));
        });
        if (!byCurve.isEmpty()) {
            stages.add(observation(problem.timing().span(), update, beginning));
        }
    }

    private Stage observation(TimeWindow window, Routine.Builder update, Routine.Builder beginning) {
        Schedule.Span span = new Schedule.Span(
                Role.WINDOW_START.of(stages.size()),
                Role.WINDOW_END.of(stages.size()),
                window.from().equals(window.until()) && !window.from().isDrawn());
        beginning.set(span.from(), window.from());
        beginning.set(span.until(), window.until());
        return new Stage(Stage.Phase.OBSERVE, update.finish(), Schedule.during(span));
    }

    /** Planning checks the start at its extremes; a rarer draw outside the domain fails its path. */
    private static Expr inDomain(StateVariable state) {
        Expr x = state.initial();
        return x.isDrawn() ? choose(or(less(x, state.low()), less(state.high(), x)), Exprs.MISSING, x) : x;
    }

    private Expr withFunctionals(Expr e, Rewriter inner) {
        if (e instanceof Call call && Form.Kind.MEASURE.matches(call)) {
            PathSegment own = segment.readBy(functionals.size());
            return functionals
                    .computeIfAbsent(
                            call,
                            key -> PathFunctional.of(
                                    call.map(inner), own, problem.timing().span()))
                    .value();
        }
        if (Form.Kind.DIFFERENCE.matches(e)) {
            return difference(differences.indexOf(e));
        }
        return e instanceof Call ? constants.input(e) : e.map(inner);
    }
}
