package driftlab.experiment;

import driftlab.expr.Call;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.statistics.SobolIndices;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The layout of {@code method: 'saltelli'} (Saltelli 2002). Its blocks are two samples A and B, then for each parameter A with that
 * one taken from B, and last A once more. Each point has noise of its own, so the two copies of A measure that noise.
 */
public record SaltelliDesign(int basePoints, List<String> parameters) {
    /** Empty unless such a sample is all of the design. */
    public static Optional<SaltelliDesign> of(List<Statement> statements) {
        List<Experiment.Sample> samples = Statement.all(statements, Experiment.Sample.class);
        return samples.stream()
                .filter(sample -> sample.method() == Experiment.Sample.Method.SALTELLI
                        && samples.size() == 1
                        && Statement.all(statements, Experiment.Sweep.class).isEmpty())
                .map(sample -> new SaltelliDesign(
                        sample.count(),
                        sample.draws().stream().map(Experiment.Assign::name).toList()))
                .findFirst();
    }

    /** The indices of a quantity, from its value at each point. */
    public List<SobolIndices> indices(double[] values) {
        IntFunction<double[]> block = n -> Arrays.copyOfRange(values, n * basePoints, (n + 1) * basePoints);
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> SobolIndices.of(
                        block.apply(0), block.apply(blocks(parameters.size()) - 1), block.apply(1), block.apply(2 + i)))
                .toList();
    }

    static int blocks(int parameters) {
        return parameters + 3;
    }

    static List<double[]> rows(List<double[]> first, List<double[]> second) {
        List<double[]> rows = new ArrayList<>(first);
        rows.addAll(second);
        for (int parameter = 0; parameter < first.get(0).length; parameter++) {
            for (int n = 0; n < first.size(); n++) {
                double[] mixed = first.get(n).clone();
                mixed[parameter] = second.get(n)[parameter];
                rows.add(mixed);
            }
        }
        rows.addAll(first);
        return rows;
    }

    static void require(List<Statement> statements, Call index) {
        SaltelliDesign design = of(statements)
                .orElseThrow(
                        () -> new BadInput(
                                index.at(),
                                index.form().spelling()
                                        + "() needs Saltelli's design, with no other sweep or sample beside it",
                                "Write: sample 1024, a: uniform(0, 1), b: uniform(0, 1), method: 'saltelli'. To compare cases, use variants."));
        if (!design.parameters.contains(index.argument(1).toString())) {
            throw new BadInput(
                    index.at(),
                    "'" + index.argument(1) + "' is not sampled",
                    "The design varies " + Prose.listed(design.parameters) + ".");
        }
    }
}
