package driftlab.results;

import driftlab.experiment.Experiment;
import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.expr.Truth;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the expect lines at every point of every variant. */
public record Assertions(Plan plan, List<VariantResults> variants) {
    public List<Results.Verdict> verdicts() {
        List<Experiment.Expect> lines = plan.experiment().all(Experiment.Expect.class);
        return IntStream.range(0, lines.size())
                .mapToObj(index -> verdict(lines.get(index), index))
                .toList();
    }

    private Results.Verdict verdict(Experiment.Expect line, int index) {
        int failures = 0;
        String first = "";
        for (VariantResults variant : variants) {
            Quantity condition = variant.readout().expectations().get(index);
            for (int point = 0; point < variant.points().size(); point++) {
                boolean held = Truth.holds(variant.at(point).value(condition));
                if (!held && failures++ == 0) {
                    first = variant.describe(point);
                }
            }
        }
        return new Results.Verdict(line, variants.size() * plan.job().design().size(), failures, first);
    }
}
