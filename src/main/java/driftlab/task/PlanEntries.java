package driftlab.task;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.experiment.Column;
import driftlab.experiment.CurveRanges;
import driftlab.experiment.Design;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.Parameters;
import driftlab.experiment.Plan;
import driftlab.experiment.Rare;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.StepControl;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.model.Model;
import driftlab.report.EventDescription;
import driftlab.report.StateSample;
import driftlab.store.resume.Fingerprint;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A resolved plan as the manifest shows it: for people to read, and for {@code diff} to compare line by line. */
final class PlanEntries {
    private static final int MOST_LISTED = 12;

    private PlanEntries() {}

    static Map<String, Object> of(Plan plan) {
        Job job = plan.job();
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("model", plan.experiment().model().name());
        entries.put("seed", job.seed());
        entries.put("points", job.design().size());
        entries.putAll(DataEntries.ofPlan(plan.data()));
        ManifestEntries.putIfAny(entries, "varied", varied(job.design()));
        putCurveFiles(curveFiles(plan), entries);
        ManifestEntries.putByVariant(entries, job.problems(), SdeProblem::name, PlanEntries::ofProblem);
        ManifestEntries.putIfAny(entries, "fieldIndices", plan.fieldIndices());
        Map<String, Object> rare = new LinkedHashMap<>();
        plan.experiment()
                .all(Rare.class)
                .forEach(line -> rare.put(
                        line.name(),
                        line.value() + (line.before().is(0) ? "" : ", before: " + line.before())
                                + (line.score() == null ? "" : ", score: " + line.score()) + ", relativeSe: "
                                + Decimals.exact(line.relativeSe())
                                + ", until: "
                                + job.problems().stream()
                                        .map(problem -> problem.timing().until().toString())
                                        .distinct()
                                        .collect(Collectors.joining(" or "))));
        ManifestEntries.putIfAny(entries, "rare", rare);
        if (plan.experiment().model().isNone()) {
            entries.keySet().removeAll(List.of("model", "states"));
        }
        ManifestEntries.putIfAny(
                entries,
                "derived",
                named(
                        plan.experiment().all(Experiment.Derive.class),
                        Experiment.Derive::name,
                        Experiment.Derive::value));
        ManifestEntries.putIfAny(
                entries,
                "overall",
                named(
                        plan.experiment().all(Experiment.Overall.class),
                        Experiment.Overall::name,
                        Experiment.Overall::value));
        return entries;
    }

    static void putCurveFiles(List<Model.CurveFile> files, Map<String, Object> entries) {
        files.forEach(file -> entries.put(
                "curveFile " + file.written(), new TreeMap<>(Map.of("file", file.written(), "sha256", file.hash()))));
    }

    static List<Model.CurveFile> curveFiles(Plan plan) {
        return plan.readouts().stream()
                .flatMap(readout -> readout.model().all(Model.CurveLine.class).stream())
                .flatMap(curve -> Stream.ofNullable(curve.file()))
                .distinct()
                .toList();
    }

    private static Map<String, Object> varied(Design design) {
        Map<String, Object> varied = new LinkedHashMap<>();
        for (int i = 0; i < design.names().size(); i++) {
            int column = i;
            double[] values = design.rows().stream()
                    .mapToDouble(row -> row[column])
                    .sorted()
                    .distinct()
                    .toArray();
            varied.put(
                    design.names().get(i),
                    values.length <= MOST_LISTED
                            ? Arrays.stream(values).mapToObj(Decimals::exact).collect(Collectors.joining(", "))
                            : Prose.count(values.length, "value") + " from " + Decimals.exact(values[0]) + " to "
                                    + Decimals.exact(values[values.length - 1]));
        }
        return varied;
    }

    static Map<String, Object> ofModel(Parameters parameters, Equation equation) {
        Map<String, Object> entries = new LinkedHashMap<>();
        Map<String, Expr> formulas = parameters.formulas();
        ManifestEntries.putIfAny(
                entries,
                "parameters",
                named(
                        formulas.entrySet().stream()
                                .limit(Parameters.MOST_SHOWN)
                                .toList(),
                        Map.Entry::getKey,
                        Map.Entry::getValue));
        Map<String, Object> states = new LinkedHashMap<>();

        StateSample sample = StateSample.of(equation);
        sample.shown().forEach(i -> states.put(equation.names().get(i), ofState(equation, i)));
        entries.put("states", states);
        Map<String, Object> events = new LinkedHashMap<>();
        EventDescription.shown(equation).stream()
                .limit(StateSample.MOST_IN_FULL)
                .forEach(event -> events.put(event.name(), EventDescription.text(event, equation)));
        ManifestEntries.putIfAny(entries, "events", events);
        if (!sample.isWhole()) {
            entries.put("stateCount", equation.size());
        }
        return entries;
    }

    private static Map<String, Object> ofProblem(SdeProblem problem) {
        Map<String, Object> entries = ofModel(problem.parameters(), problem.equation());
        Map<String, Object> sizes = new LinkedHashMap<>();
        problem.sized().get(0).sites().indices().forEach((name, index) -> sizes.put(name, index.size()));
        ManifestEntries.putIfAny(entries, "sizes", sizes);
        // What is not shown must still tell two models apart.
        if (entries.containsKey("stateCount")
                || !sizes.isEmpty()
                || !problem.equation().isDiffusion()
                || CurveRanges.all(problem).findAny().isPresent()
                || problem.parameters().formulas().size() > Parameters.MOST_SHOWN) {
            entries.put("equationHash", Fingerprint.ofModel(problem));
        }
        if (!problem.isSimulated()) {
            return entries;
        }
        boolean exact = problem.timing().isExact();
        entries.put("scheme", exact ? "exact" : problem.scheme().name());
        entries.put(
                "schemeReason",
                exact ? "nothing moves between events" : problem.scheme().reason());
        if (problem.timing().start() != 0) {
            entries.put("from", problem.timing().start());
        }
        entries.put("until", shown(problem.timing().until()));
        entries.put("step", exact ? "none" : shown(problem.timing().step()));
        if (problem.timing().isAdaptive()) {
            StepControl control = problem.timing().control();
            entries.put(
                    "tolerance",
                    control.isDeclared() ? Decimals.round(control.tolerance(), 12) : "chosen with the step");
        }
        LongSummaryStatistics paths = Arrays.stream(problem.paths()).summaryStatistics();
        entries.put(
                "paths", paths.getMin() == paths.getMax() ? paths.getMin() : paths.getMin() + " to " + paths.getMax());
        ManifestEntries.putIfAny(
                entries,
                "measures",
                named(problem.columns().stream().filter(Column::isMeasure).toList(), Column::name, Column::value));
        if (!problem.recorded().isEmpty()) {
            entries.put("records", named(problem.recorded(), Experiment.Recorded::name, Experiment.Recorded::value));
            entries.put("every", problem.timing().every());
            entries.put("keep", problem.keep());
        }
        return entries;
    }

    private static Map<String, Object> ofState(Equation equation, int index) {
        StateVariable state = equation.states().get(index);
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("initial", shown(state.initial()));
        if (state.hasBound()) {
            entries.put("within", state.low() + " to " + state.high());
        }
        if (state.hasRule()) {
            entries.put("boundary", String.join(", ", BoundaryCondition.spellings(state)));
        }
        entries.put("drift", shown(equation.drift().get(index)));
        Map<String, Object> diffusion = new LinkedHashMap<>();
        for (SparseVector.Entry g : equation.diffusion().row(index).entries()) {
            diffusion.put("dW(" + equation.sources().get(g.index()).name() + ")", shown(g.value()));
        }
        ManifestEntries.putIfAny(entries, "diffusion", diffusion);
        return entries;
    }

    private static <T> Map<String, Object> named(
            Collection<T> items, Function<T, String> name, Function<T, Expr> value) {
        Map<String, Object> entries = new LinkedHashMap<>();
        items.forEach(item -> entries.put(name.apply(item), shown(value.apply(item))));
        return entries;
    }

    private static Object shown(Expr e) {
        return e instanceof Constant constant && Double.isFinite(constant.value()) ? constant.value() : e.toString();
    }
}
