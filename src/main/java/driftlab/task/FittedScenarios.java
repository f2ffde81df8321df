package driftlab.task;

import static driftlab.expr.Exprs.symbol;

import driftlab.data.DataLine;
import driftlab.experiment.Designs;
import driftlab.experiment.Experiment;
import driftlab.experiment.Parameters;
import driftlab.expr.Constant;
import driftlab.fit.Fit;
import driftlab.fit.FitPlan;
import driftlab.fit.ParameterEstimate;
import driftlab.model.Model;
import driftlab.script.Study;
import driftlab.store.folder.Draft;
import driftlab.store.folder.YamlTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes a fit's estimates as scenarios: one for a script made for it, which draws the fitted model, and one for each
 * experiment of the study that uses the same model.
 */
final class FittedScenarios {
    private static final String SCRIPT = "fitted.groovy";

    private final Fit fit;
    private final List<ParameterEstimate> findings;
    private final Parameters formulas;
    private final Study study;
    private final String source;

    FittedScenarios(Fit fit, List<ParameterEstimate> findings, Parameters formulas, Study study) {
        this.fit = fit;
        this.findings = findings;
        this.formulas = formulas;
        this.study = study;
        source = Draft.SOURCES
                + study.sources().stream()
                        .map(Study.SourceFile::path)
                        .filter(path -> !path.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml"))
                        .findFirst()
                        .orElseThrow();
    }

    /** The text of each file, by its name. */
    Map<String, String> withLongRun(FitPlan plan) {
        Map<String, String> files = new LinkedHashMap<>();
        files.put("estimates.yaml", scenario(Map.of("script", SCRIPT), estimates()));
        files.put(SCRIPT, FittedScript.of(plan, source));
        files.putAll(forExperiments());
        return files;
    }

    /** There are none if the fit has changed its model's noise, as the experiments would not have that. */
    Map<String, String> forExperiments() {
        Map<String, String> files = new LinkedHashMap<>();
        boolean changesNoise = fit.statements().stream()
                .anyMatch(line -> line instanceof Model.Noise
                        || line instanceof Model.PoissonNoise
                        || line instanceof Model.NoNoise);
        for (Experiment experiment : changesNoise ? List.<Experiment>of() : study.experiments()) {
            // The folder holds no data but the fit's.
            boolean runs = experiment.all(DataLine.class).stream()
                    .allMatch(line -> fit.table().allFiles().containsAll(line.files()));
            if (runs && experiment.model().equals(fit.model())) {
                files.put("estimates-" + experiment.name() + ".yaml", scenarioFor(experiment));
            }
        }
        return files;
    }

    private Map<String, Double> estimates() {
        Map<String, Double> values = new LinkedHashMap<>();
        findings.forEach(each -> values.put(each.name(), each.interval().estimate()));
        return values;
    }

    private String scenario(Map<String, Object> head, Map<String, Double> values) {
        Map<String, Object> entries = new LinkedHashMap<>(head);
        ManifestEntries.putIfAny(entries, "set", values);
        return "# The estimates of the fit " + fit.name() + ". Start it with: driftlab run THIS_FILE\n"
                + YamlTree.text(entries);
    }

    /** The values that the fit held fixed belong to its estimates. What the experiment varies, it still does. */
    private String scenarioFor(Experiment experiment) {
        Map<String, Double> estimated = estimates();
        Map<String, Double> values = estimates();

        for (String name : formulas.formulas().keySet()) {

            boolean set = fit.all(Experiment.Assign.class).stream()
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
