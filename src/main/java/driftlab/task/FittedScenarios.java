package driftlab.task;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.DataLine;
import driftlab.experiment.Designs;
import driftlab.experiment.Experiment;
import driftlab.experiment.Parameters;
import driftlab.expr.Constant;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.model.Model;
import driftlab.script.Study;
import driftlab.store.folder.Draft;
import driftlab.store.folder.YamlTree;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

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
        files.put(SCRIPT, FittedScript.of(writer.plan, writer.source));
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

    private Map<String, Double> estimates() {
        Map<String, Double> values = new LinkedHashMap<>();
        result.findings()
                .forEach(each -> values.put(each.name(), each.interval().estimate()));
        return values;
    }

    private String scenario(Map<String, Object> head, Map<String, Double> values) {
        Map<String, Object> entries = new LinkedHashMap<>(head);
        ManifestEntries.putIfAny(entries, "set", values);
        return "# The estimates of the fit " + plan.name() + ". Start it with: driftlab run THIS_FILE\n"
                + YamlTree.text(entries);
    }

    /** The values that the fit held fixed belong to its estimates. What the experiment varies, it still does. */
    private String scenarioFor(Experiment experiment) {
        Map<String, Double> estimated = estimates();
        Map<String, Double> values = estimates();
        Parameters formulas = plan.predictor().variantModel().parameters();

        for (String name : formulas.formulas().keySet()) {

            boolean set = plan.fit().all(Experiment.Assign.class).stream()
                    .anyMatch(line -> line.name().equals(name));
            if (set
                    && !estimated.containsKey(name)
                    && formulas.inlined(symbol(name)).bind(estimated) instanceof Constant constant) {
                values.put(name, constant.value());
            }
        }
        values.keySet()
                .retainAll(experiment.model().all(Model.Parameter.class).stream()
                        .map(Model.Parameter::name)
                        .toList());
        Designs.unfixed(experiment).forEach(values::remove);
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("script", source);
        head.put("experiment", experiment.name());
        return scenario(head, values);
    }
}
