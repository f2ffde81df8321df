package driftlab.experiment;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a declared experiment into a plan, and finds every error that can be found without running. */
public final class Planner {
    private static final long USUAL_SEED = 1;
    public static final long USUAL_PATHS = 1000;

    private Planner() {}

    public static Plan plan(Experiment declared) {
        long seed = seedOf(declared.statements());
        DataPlanner data = new DataPlanner(declared, seed);
        Experiment experiment = data.modelled();
        VariantModel base = VariantModel.of(experiment, "", List.of());
        Design design = Designs.of(base, seed);
        List<Experiment.Variant> variants = experiment.all(Experiment.Variant.class);
        List<VariantModel> models = new ArrayList<>(variants.isEmpty() ? List.of(base) : List.of());
        List<SdeProblem> planned = new ArrayList<>();
        List<Readout> readouts = new ArrayList<>();
        Map<String, List<String>> variantsByWarning = new LinkedHashMap<>();
        Problems problems = new Problems();
        variants.forEach(variant ->
                problems.collect(() -> models.add(VariantModel.of(experiment, variant.name(), variant.statements()))));
        for (VariantModel variantModel : models) {
            problems.collect(() -> {
                ProblemPlanner planner = new ProblemPlanner(experiment, variantModel, design);
                planned.add(planner.plan(text -> variantsByWarning
                        .computeIfAbsent(text, key -> new ArrayList<>())
                        .add(variantModel.variant())));
                readouts.add(planner.readout());
            });
        }
        problems.throwIfAny();

        List<String> warnings = new ArrayList<>(data.observed().warnings());
        variantsByWarning.forEach((text, names) -> warnings.add(
                names.size() == planned.size() ? text : text + ", in '" + String.join("', '", names) + "'"));
        Job job = new Job(
                seed,
                design,
                List.copyOf(planned),
                !experiment.all(Experiment.PathsTable.class).isEmpty());
        UnusedParameters.warnings(job, readouts).forEach(warnings::add);
        Plan plan = new Plan(
                data.resolved(),
                job,
                List.copyOf(readouts),
                shownParameters(job),
                List.copyOf(warnings),
                data.observed());
        SizeLimits.check(plan);
        TableHeaders.check(plan);
        return plan;
    }

    public static long seedOf(List<Statement> statements) {
        return Statement.last(statements, Experiment.Seed.class)
                .map(Experiment.Seed::value)
                .orElse(USUAL_SEED);
    }

    private static List<String> shownParameters(Job job) {
        List<String> shown = new ArrayList<>(job.design().names());
        for (String name : job.problems().get(0).parameters().formulas().keySet()) {
            List<Expr> formulas = job.problems().stream()
                    .map(each -> each.parameters().inlined(symbol(name)))
                    .distinct()
                    .toList();
            boolean everywhere = job.problems().stream()
                    .allMatch(each -> each.parameters().formulas().containsKey(name));
            if (everywhere && (formulas.size() > 1 || !(formulas.get(0) instanceof Constant))) {
                shown.add(name);
            }
        }
        return List.copyOf(shown);
    }
}
