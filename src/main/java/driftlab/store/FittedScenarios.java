package driftlab.store;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.symbol;

import driftlab.data.DataLine;
import driftlab.data.Sample;
import driftlab.experiment.Experiment;
import driftlab.experiment.Parameters;
import driftlab.expr.Constant;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.Input;
import driftlab.model.Equation;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.model.Variable;
import driftlab.script.Study;
import driftlab.store.folder.Draft;
import driftlab.store.folder.YamlTree;
import driftlab.support.Prose;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes a fit's estimates as scenarios: one for a script made for it, which draws the fitted model, and one for each
 * experiment of the study that uses the same model.
 */
final class FittedScenarios {
    private static final String SCRIPT = "fitted.groovy";

    private final FitResult result;
    private final FitPlan plan;
    private final String source;

    private FittedScenarios(FitResult result, Study study) {
        this.result = result;
        plan = result.plan();
        source = Draft.SOURCES
                + study.sources().stream()
                        .map(Study.SourceFile::path)
                        .filter(path -> !path.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml"))
                        .findFirst()
                        .orElseThrow();
    }

    /** The text of each file, by its name. */
    static Map<String, String> of(FitResult result, Study study) {
        FittedScenarios writer = new FittedScenarios(result, study);
        Map<String, String> files = new LinkedHashMap<>();
        files.put("estimates.yaml", writer.scenario(Map.of("script", SCRIPT), writer.estimates()));
        files.put(SCRIPT, writer.script());
        for (Experiment experiment : study.experiments()) {
            // The folder holds no data but the fit's.
            boolean runs = experiment.all(DataLine.class).stream()
                    .allMatch(
                            line -> line.path().equals(writer.plan.rows().line().path()));
            if (runs && experiment.model().equals(writer.plan.fit().model())) {
                files.put("estimates-" + experiment.name() + ".yaml", writer.scenarioFor(experiment));
            }
        }
        return files;
    }

    private Map<String, Object> estimates() {
        Map<String, Object> values = new LinkedHashMap<>();
        result.findings()
                .forEach(each -> values.put(each.name(), each.interval().estimate()));
        return values;
    }

    private String scenario(Map<String, Object> head, Map<String, Object> values) {
        Map<String, Object> entries = new LinkedHashMap<>(head);
        PlanEntries.putIfAny(entries, "set", values);
        return "# The estimates of the fit " + plan.name() + ". Start it with: driftlab run THIS_FILE\n"
                + YamlTree.text(entries);
    }

    /** The values that the fit held fixed belong to its estimates. What the experiment varies, it still does. */
    private String scenarioFor(Experiment experiment) {
        Map<String, Object> values = estimates();
        Parameters formulas = plan.predictor().setting().parameters();
        List<String> free = List.copyOf(values.keySet());
        for (String name : formulas.formulas().keySet()) {
            Map<String, Double> estimated = new HashMap<>();
            result.findings()
                    .forEach(each -> estimated.put(each.name(), each.interval().estimate()));
            boolean set = plan.fit().all(Experiment.Assign.class).stream()
                    .anyMatch(line -> line.name().equals(name));
            if (set
                    && !free.contains(name)
                    && formulas.inlined(symbol(name)).bind(estimated) instanceof Constant constant) {
                values.put(name, constant.value());
            }
        }
        values.keySet()
                .retainAll(experiment.model().all(Model.Parameter.class).stream()
                        .map(Model.Parameter::name)
                        .toList());
        experiment
                .all(Experiment.Sweep.class)
                .forEach(sweep -> sweep.axes()
                        .forEach(axis -> values.remove(axis.parameter().name())));
        experiment
                .all(Experiment.Sample.class)
                .forEach(sample -> sample.draws().forEach(draw -> values.remove(draw.name())));
        experiment
                .all(Experiment.Variant.class)
                .forEach(variant -> Statement.all(variant.statements(), Experiment.Assign.class)
                        .forEach(set -> values.remove(set.name())));
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("script", source);
        head.put("experiment", experiment.name());
        return scenario(head, values);
    }

    private String script() {
        List<String> lines = new ArrayList<>(
                List.of("model " + Prose.literal(plan.fit().model().name())));
        plan.inputs()
                .forEach(input -> lines.add(
                        "parameters " + input.name() + ": " + number(new Sample(input.values()).quantile(0.5))));
        for (Statement statement : plan.lines()) {
            if (statement instanceof Statement.Named line) {
                String word = line instanceof Model.Parameter
                        ? "parameters "
                        : line instanceof Model.Define ? "define " : "set ";
                lines.add(word + line.name() + ": " + line.value());
            }
        }
        Equation equation = plan.predictor().equation();
        Variable state = equation.states().get(0);
        if (equation.size() == 1 && state.hasLow() && state.hasHigh()) {
            lines.add("initial " + state.name() + ": " + divide(add(state.low(), state.high()), number(2)));
        }
        String quantity = plan.observe().quantity().name();
        lines.add("derive longRunMean: stationaryMean(" + quantity + "), withoutNoise: equilibrium(" + quantity + ")");
        lines.add("derive longRunLow: stationaryQuantile(" + quantity + ", 0.05), longRunHigh: stationaryQuantile("
                + quantity + ", 0.95)");
        if (!plan.inputs().isEmpty()) {
            lines.addAll(figure(plan.inputs().get(0), quantity));
        }
        String name = plan.name()
                .substring(
                        0,
                        plan.name()
                                .offsetByCodePoints(
                                        0,
                                        Math.min(
                                                28,
                                                plan.name()
                                                        .codePointCount(
                                                                0, plan.name().length()))));
        return "// The long run of the fitted model. estimates.yaml gives it the estimates.\ninclude "
                + Prose.literal(source)
                + "\n\nexperiment(" + Prose.literal(name + "-fitted") + ") {\n"
                + lines.stream().map(line -> "    " + line + "\n").collect(Collectors.joining()) + "}\n";
    }

    private static List<String> figure(Input input, String quantity) {
        double[] values = Sorted.distinct(input.values());
        String x = input.name();
        return values.length < 2
                ? List.of()
                : List.of(
                        "sweep " + x + ": linspace(" + number(values[0]) + ", " + number(values[values.length - 1])
                                + ", 200)",
                        "output {",
                        "    figure('fitted', x: "
                                + Prose.literal(input.written().toString()) + ", y: " + Prose.literal(quantity) + ") {",
                        "        band x: " + x
                                + ", low: longRunLow, high: longRunHigh, label: '90% of the stationary law'",
                        "        line x: " + x + ", y: longRunMean, label: 'stationary mean'",
                        "        line x: " + x + ", y: withoutNoise, label: 'without noise'",
                        "    }",
                        "}");
    }
}
