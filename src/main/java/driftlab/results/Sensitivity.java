package driftlab.results;

import driftlab.experiment.Plan;
import driftlab.experiment.Reference;
import driftlab.experiment.SaltelliDesign;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import driftlab.statistics.SobolIndices;
import driftlab.support.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sobol's indices of one quantity in one variant, for each of the sampled parameters. */
public record Sensitivity(String quantity, List<String> parameters, List<SobolIndices> indices) {
    public boolean isMissing() {
        return Double.isNaN(indices.get(0).firstOrder().estimate());
    }

    /** Those of each value that an index is asked of; if none is, those of every measure's mean and every derived value. */
    static Map<Expr, Sensitivity> all(Plan plan, VariantResults variant) {
        Map<Expr, Sensitivity> all = new LinkedHashMap<>();
        SaltelliDesign.of(plan.experiment().statements())
                .ifPresent(design -> subjects(plan, variant).forEach((formula, name) -> {
                    double[] values = Vectors.of(
                            variant.points().size(), point -> variant.at(point).value(formula));
                    all.put(formula, new Sensitivity(name, design.parameters(), design.indices(values)));
                }));
        return all;
    }

    private static Map<Expr, String> subjects(Plan plan, VariantResults variant) {
        Map<Expr, String> names = new LinkedHashMap<>();
        for (int line = 0; line < plan.derivedNames().size(); line++) {
            Expr formula = variant.readout().derived().get(line).formula();
            if (!formula.contains(Reference.OVERALL::matches)) {
                names.putIfAbsent(formula, plan.derivedNames().get(line));
            }
        }
        for (int line = 0; line < plan.measureNames().size(); line++) {
            names.putIfAbsent(
                    Call.of(Form.MEAN, Reference.COLUMN.of(line)),
                    "mean(" + plan.measureNames().get(line) + ")");
        }
        Map<Expr, String> asked = new LinkedHashMap<>();
        Rewriter spelling = new Rewriter((e, inner) -> Reference.COLUMN.matches(e)
                ? Exprs.symbol(variant.problem()
                        .columns()
                        .get(Reference.COLUMN.indexIn(e))
                        .name())
                : Reference.RARE.matches(e)
                        ? Exprs.symbol(plan.rareNames().get(Reference.RARE.indexIn(e)))
                        : e.map(inner));
        variant.readout().overalls().stream()
                .flatMap(line -> line.find(Call.class).stream())
                .filter(Form.Kind.INDEX::matches)
                .map(call -> call.argument(0))
                .forEach(formula -> asked.put(
                        formula,
                        names.getOrDefault(formula, spelling.apply(formula).toString())));
        return asked.isEmpty() ? names : asked;
    }
}
