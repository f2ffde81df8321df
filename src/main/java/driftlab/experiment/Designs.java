package driftlab.experiment;

import driftlab.expr.Symbol;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the design from the sweep and sample lines. Each line multiplies the points, the first varying slowest. */
public final class Designs {
    private Designs() {}

    /** The varied parameters, in the order of their lines. */
    static List<Symbol> varied(List<Statement> statements) {
        return statements.stream()
                .flatMap(statement -> statement instanceof Experiment.Sweep sweep
                        ? sweep.axes().stream()
                                .map(axis -> new Symbol(
                                        axis.parameter().name(),
                                        axis.parameter().at().orElse(sweep.at())))
                        : statement instanceof Experiment.Sample sample
                                ? sample.draws().stream().map(draw -> new Symbol(draw.name(), draw.at()))
                                : Stream.empty())
                .toList();
    }

    /** The parameters that have no one value: those that are varied, or that a variant sets. */
    public static List<String> unfixed(Experiment experiment) {
        Stream<String> set = experiment.all(Experiment.Variant.class).stream()
                .flatMap(variant -> Statement.all(variant.statements(), Experiment.Assign.class).stream())
                .map(Experiment.Assign::name);
        return Stream.concat(varied(experiment.statements()).stream().map(Symbol::name), set)
                .toList();
    }

    static Design of(VariantModel variantModel, long seed) {
        List<String> varied = variantModel.varied();
        Design design = Design.SINGLE;
        for (Statement statement : variantModel.statements()) {
            if (statement instanceof Experiment.Sweep sweep) {
                List<double[]> rows = rows(sweep);
                design = crossed(design, varied, sweep.axes().size(), rows.size(), point -> rows, sweep.at());
            } else if (statement instanceof Experiment.Sample sample) {
                Design outer = design;
                Sampler sampler = new Sampler(sample, variantModel, outer.names(), seed);
                design = crossed(
                        outer,
                        varied,
                        sample.draws().size(),
                        sampler.size(),
                        point -> sampler.rows(outer, point),
                        sample.at());
            }
        }
        return design;
    }

    private static List<double[]> rows(Experiment.Sweep sweep) {
        int count = sweep.axes().isEmpty() ? 0 : sweep.axes().get(0).values().length;
        if (sweep.axes().stream().anyMatch(axis -> axis.values().length != count)) {
            throw new BadInput(
                    sweep.at(),
                    "parameters swept on one line need lists of one length",
                    "For a grid, give each a sweep line of its own.");
        }
        return IntStream.range(0, count)
                .mapToObj(n -> sweep.axes().stream()
                        .mapToDouble(axis -> axis.values()[n])
                        .toArray())
                .toList();
    }

    private static Design crossed(
            Design outer,
            List<String> varied,
            int width,
            double count,
            IntFunction<List<double[]>> inner,
            Position at) {
        if (count <= 0) {
            throw new BadInput(at, "this line gives no points", "Give it at least one value.");
        }
        Limit.POINTS.check(outer.size() * count, at);
        int before = outer.names().size();
        List<double[]> rows = new ArrayList<>();
        for (int point = 0; point < outer.size(); point++) {
            for (double[] values : inner.apply(point)) {
                double[] row = Arrays.copyOf(outer.rows().get(point), before + width);
                System.arraycopy(values, 0, row, before, width);
                rows.add(row);
            }
        }
        return new Design(List.copyOf(varied.subList(0, before + width)), rows);
    }
}
