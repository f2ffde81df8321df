package driftlab.figure;

import driftlab.data.Bins;
import driftlab.data.SampleValues;
import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Histograms;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.chart.Sheet;
import driftlab.figure.scene.Dash;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.Input;
import driftlab.fit.PredictionCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Sets a fitted model over its data. */
public final class FitFigures {
    private static final int FEWEST_ROWS = 5;

    private FitFigures() {}

    public static List<Drawing> of(FitResult result) {
        FitPlan plan = result.plan();
        Chart main = result.curve()
                .map(curve -> along(result, curve))
                .or(() -> result.density().map(density -> distribution(plan, density)))
                .orElseGet(() -> againstPrediction(result));
        List<Drawing> drawings = new ArrayList<>(List.of(Drawing.of("fit", Sheet.of(main), List.of())));
        Bins bins = plan.data().bins();
        if (bins != null && bins.line().y().equals(plan.observe().value())) {
            drawings.add(
                    Drawing.of("bins", Sheet.of(byBin(result, bins, false), byBin(result, bins, true)), List.of()));
        } else if (bins != null) {
            drawings.addAll(DataFigures.of(plan.data()));
        }
        return drawings;
    }

    private static Axis observedAxis(FitPlan plan) {
        return Axis.linear(plan.observe().value().toString());
    }

    private static Chart along(FitResult result, PredictionCurve curve) {
        FitPlan plan = result.plan();
        Input input = plan.inputs().get(0);
        MarkStyle edge = MarkStyle.of("90% of observations", Colors.BLUE)
                .with(Dash.DOTTED)
                .sized(1.3);
        List<Mark> marks = new ArrayList<>(List.of(
                new Mark.Points(input.values(), plan.observed(), MarkStyle.of("observed", Colors.GREY)),
                new Mark.Band(curve.x(), curve.low(), curve.high(), edge),
                new Mark.Line(curve.x(), curve.low(), edge),
                new Mark.Line(curve.x(), curve.high(), edge)));
        if (!Arrays.equals(curve.lawLow(), curve.lawHigh())) {
            marks.add(new Mark.Band(
                    curve.x(),
                    curve.lawLow(),
                    curve.lawHigh(),
                    MarkStyle.of("90% of the long-run law", Colors.ORANGE)));
        }
        marks.add(new Mark.Line(
                curve.x(), curve.mean(), MarkStyle.of("model mean", Colors.BLUE).sized(2.2)));
        if (Arrays.stream(curve.noiseFree()).anyMatch(Double::isFinite)) {
            marks.add(new Mark.Line(
                    curve.x(),
                    curve.noiseFree(),
                    MarkStyle.of("noise-free model", Colors.BLACK)
                            .with(Dash.DASHED)
                            .sized(1.2)));
        }
        return Chart.of(Axis.linear(input.written().toString()), observedAxis(plan), marks);
    }

    private static Chart distribution(FitPlan plan, DoubleUnaryOperator density) {
        Mark.Bars bars = DataFigures.histogram(plan.observed(), observedAxis(plan));
        double[] x = Histograms.between(bars.edges()[0], bars.edges()[bars.heights().length], 300, false);
        return Chart.of(
                observedAxis(plan),
                Axis.linear("probability density"),
                List.of(
                        bars,
                        new Mark.Line(x, Arrays.stream(x).map(density).toArray(), MarkStyle.of("model", Colors.BLUE))));
    }

    private static Chart againstPrediction(FitResult result) {
        SampleValues means = new SampleValues(result.means());
        double[] ends = {means.quantile(0), means.quantile(1)};
        double[] low = new double[means.values().length];
        double[] high = new double[low.length];
        int[] order = IntStream.range(0, low.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> result.means()[row]))
                .mapToInt(row -> row)
                .toArray();
        // Rows with one mean may differ in spread, so the band takes that of a run of neighbours.
        int runs = Math.min(40, Math.max(2, low.length / 10));
        double[] x = new double[runs];
        for (int run = 0; run < runs; run++) {
            int[] rows = Arrays.copyOfRange(
                    order, (int) ((long) run * order.length / runs), (int) ((run + 1L) * order.length / runs));
            double sd = Math.sqrt(Arrays.stream(rows)
                    .mapToDouble(row -> result.sds()[row] * result.sds()[row])
                    .average()
                    .orElse(0));
            x[run] = run == 0 ? ends[0] : run == runs - 1 ? ends[1] : result.means()[rows[rows.length / 2]];
            low[run] = x[run] - 2 * sd;
            high[run] = x[run] + 2 * sd;
        }
        return Chart.of(
                Axis.linear("model mean"),
                observedAxis(result.plan()),
                List.of(
                        new Mark.Points(
                                result.means(), result.plan().observed(), MarkStyle.of("observed", Colors.GREY)),
                        new Mark.Band(
                                x,
                                Arrays.copyOf(low, runs),
                                Arrays.copyOf(high, runs),
                                MarkStyle.of("model mean ± 2 sd", Colors.BLUE)),
                        new Mark.Line(ends, ends, MarkStyle.of("model mean ± 2 sd", Colors.BLUE))));
    }

    /** The model's spread in a bin holds that of its mean across the bin, as the data's does. */
    private static Chart byBin(FitResult result, Bins bins, boolean spread) {
        double[] x = DataFigures.each(bins, bin -> bins.x(bin).mean());
        double[] variances = Arrays.stream(result.sds()).map(sd -> sd * sd).toArray();
        double[] seen = DataFigures.each(
                bins, bin -> spread ? bins.y(bin).sd() : bins.y(bin).mean());
        double[] model = DataFigures.each(
                bins,
                bin -> spread
                        ? Math.sqrt(bins.sample(result.means(), bin).variance()
                                + bins.sample(variances, bin).mean())
                        : bins.sample(result.means(), bin).mean());
        int[] full = IntStream.range(0, bins.count())
                .filter(bin -> bins.y(bin).values().length >= FEWEST_ROWS)
                .toArray();
        return Chart.of(
                Axis.linear(bins.line().x().toString()),
                Axis.linear((spread ? "sd of " : "mean of ") + bins.line().y()),
                List.of(
                        new Mark.Points(
                                LayerRows.pick(x, full),
                                LayerRows.pick(seen, full),
                                MarkStyle.of("bins of " + FEWEST_ROWS + " rows or more", Colors.DARK)
                                        .sized(4)),
                        new Mark.Line(
                                LayerRows.pick(x, full),
                                LayerRows.pick(model, full),
                                MarkStyle.of("model", Colors.BLUE))));
    }
}
