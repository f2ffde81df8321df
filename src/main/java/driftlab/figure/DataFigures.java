package driftlab.figure;

import driftlab.data.BinLine;
import driftlab.data.Bins;
import driftlab.data.ConfidenceInterval;
import driftlab.data.Dataset;
import driftlab.data.Feature;
import driftlab.data.Observed;
import driftlab.data.read.ColumnKind;
import driftlab.data.read.TableColumn;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Histograms;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.chart.Sheet;
import driftlab.figure.scene.Dash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The figures that data get unasked. */
public final class DataFigures {
    private DataFigures() {}

    /** The bins over their rows, and for each other data set its first two columns, or the histogram of its only one. */
    public static List<Drawing> of(Observed observed) {
        List<Drawing> drawings = new ArrayList<>();
        for (Dataset data : observed.sets()) {
            Bins bins = observed.bins();
            Sheet sheet = bins != null && bins.data().line().equals(data.line())
                    ? binned(bins, observed.features())
                    : plain(data);
            drawings.add(
                    Drawing.of("data" + (drawings.isEmpty() ? "" : "-" + (drawings.size() + 1)), sheet, List.of()));
        }
        return drawings;
    }

    private static Sheet plain(Dataset data) {
        List<Symbol> names = data.line().allColumns().keySet().stream()
                .filter(name -> data.column(name).orElseThrow().kind() != ColumnKind.TEXT)
                .toList();
        if (names.isEmpty()) {
            return Sheet.of(Chart.of(Axis.linear(""), Axis.linear(""), List.of()));
        }
        List<double[]> columns =
                names.stream().map(name -> data.values(name, data.line().at())).toList();
        Axis x = axis(data, names.get(0));
        return Sheet.of(
                names.size() == 1
                        ? Chart.of(x, Axis.linear("probability density"), List.of(histogram(columns.get(0), x)))
                        : Chart.of(
                                x,
                                axis(data, names.get(1)),
                                List.of(new Mark.Points(
                                        columns.get(0), columns.get(1), MarkStyle.of("", Colors.BLUE)))));
    }

    /** An axis for an expression of the rows, which shows dates as dates. */
    static Axis axis(Dataset data, Expr written) {
        return Axis.linear(written.toString())
                .showing(calendar(data.column(written).map(TableColumn::kind).orElse(ColumnKind.NUMBER)));
    }

    static Axis.Calendar calendar(ColumnKind kind) {
        return kind == ColumnKind.DATE
                ? Axis.Calendar.DATES
                : kind == ColumnKind.CLOCK ? Axis.Calendar.CLOCK : Axis.Calendar.NONE;
    }

    static Mark.Bars histogram(double[] values, Axis axis) {
        double[] edges = Histograms.edges(List.of(values), axis, 0);
        return new Mark.Bars(edges, Histograms.densities(values, edges), MarkStyle.of("observed", Colors.GREY));
    }

    private static Sheet binned(Bins bins, Map<Feature, ConfidenceInterval> features) {
        BinLine line = bins.line();
        double[] x = each(bins, bin -> bins.x(bin).mean());
        MarkStyle means = MarkStyle.of("bin mean ± sd", Colors.BLUE).sized(4);
        List<Mark> marks = new ArrayList<>(List.of(
                new Mark.Points(
                        bins.data().values(line.x(), line.at()),
                        bins.data().values(line.y(), line.at()),
                        MarkStyle.of("observed", Colors.SILVER)),
                new Mark.Whiskers(
                        true,
                        x,
                        each(bins, bin -> bins.y(bin).mean() - bins.y(bin).sd()),
                        each(bins, bin -> bins.y(bin).mean() + bins.y(bin).sd()),
                        means),
                new Mark.Points(x, each(bins, bin -> bins.y(bin).mean()), means)));
        features.forEach((feature, value) -> {
            if (feature == Feature.PEAK || feature == Feature.PEAK_AT) {
                MarkStyle look = MarkStyle.of(value.name(), Colors.RED)
                        .with(feature == Feature.PEAK ? Dash.DASHED : Dash.DOTTED);
                marks.add(new Mark.Rule(feature == Feature.PEAK_AT, new double[] {value.estimate()}, look));
            }
        });
        return Sheet.of(Chart.of(axis(bins.data(), line.x()), axis(bins.data(), line.y()), marks));
    }

    static double[] each(Bins bins, IntToDoubleFunction value) {
        return IntStream.range(0, bins.count()).mapToDouble(value).toArray();
    }
}
