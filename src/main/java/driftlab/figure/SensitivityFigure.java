package driftlab.figure;

import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.chart.Sheet;
import driftlab.figure.scene.Greek;
import driftlab.results.Results;
import driftlab.results.Sensitivity;
import driftlab.statistics.SobolIndices;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Sobol's indices as bars with their intervals, in a panel for each quantity and variant. */
final class SensitivityFigure {
    private static final double BAR_WIDTH = 0.35;

    private SensitivityFigure() {}

    /** Empty unless there are indices. It gives way to a figure of the script's that has its name. */
    static Optional<Drawing> of(Results results, List<Drawing> others) {
        List<Chart> charts = results.variants().stream()
                .flatMap(variant -> variant.sensitivities().stream()
                        .map(each -> chart(each, variant.problem().name())))
                .limit(DefaultFigures.MOST)
                .toList();
        String name = "sensitivity";
        return charts.isEmpty()
                        || others.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))
                ? Optional.empty()
                : Optional.of(Drawing.of(
                        name, new Sheet("", charts, Math.min(3, charts.size()), 0, 0, List.of()), List.of()));
    }

    private static Chart chart(Sensitivity sensitivity, String variant) {
        List<Mark> marks = new ArrayList<>();
        bars(
                sensitivity,
                SobolIndices::firstOrder,
                -BAR_WIDTH,
                MarkStyle.of("first order", Colors.SERIES.get(0)),
                marks);
        bars(sensitivity, SobolIndices::totalOrder, 0, MarkStyle.of("total", Colors.SERIES.get(1)), marks);
        return new Chart(
                sensitivity.quantity() + (variant.isEmpty() ? "" : ", " + variant),
                new Axis(
                        "",
                        false,
                        Double.NaN,
                        Double.NaN,
                        sensitivity.parameters().stream().map(Greek::letter).toList()),
                Axis.linear("share of the variance, with 95% interval"),
                Axis.linear(""),
                marks,
                0);
    }

    private static void bars(
            Sensitivity sensitivity,
            Function<SobolIndices, SobolIndices.Share> which,
            double offset,
            MarkStyle look,
            List<Mark> marks) {
        List<SobolIndices.Share> shares =
                sensitivity.indices().stream().map(which).toList();
        for (int i = 0; i < shares.size(); i++) {
            marks.add(new Mark.Bars(
                    new double[] {i + offset, i + offset + BAR_WIDTH},
                    new double[] {shares.get(i).estimate()},
                    look));
        }
        marks.add(new Mark.Whiskers(
                true,
                Vectors.of(shares.size(), i -> i + offset + BAR_WIDTH / 2),
                Vectors.of(shares.size(), i -> shares.get(i).low()),
                Vectors.of(shares.size(), i -> shares.get(i).high()),
                MarkStyle.of("", 0)));
    }
}
