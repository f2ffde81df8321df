package driftlab.store.table;

import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import java.util.Map;
import java.util.Optional;

/** The cells with which each row of a point begins: its index, its variant and its varied parameters. */
public record PointCells(int point, Optional<String> variant, double[] parameters) {
    static PointCells of(Plan plan, SdeProblem variant, int point, Map<String, Double> parameters) {
        return new PointCells(
                point,
                Optional.of(variant.name()).filter(name -> plan.hasVariants()),
                plan.shownParameters().stream()
                        .mapToDouble(name -> parameters.getOrDefault(name, Double.NaN))
                        .toArray());
    }
}
