package driftlab.figure;

import driftlab.figure.chart.Axis;
import driftlab.figure.chart.Chart;
import driftlab.figure.chart.Colors;
import driftlab.figure.chart.Mark;
import driftlab.figure.chart.MarkStyle;
import driftlab.figure.chart.Sheet;
import driftlab.figure.scene.Dash;
import driftlab.fit.ObservationLaw;
import driftlab.fit.filter.FilteredPath;
import driftlab.fit.series.Autocorrelation;
import driftlab.fit.series.SeriesModel;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.fit.series.SeriesRows;
import driftlab.support.Prose;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets the filtered states and the forecast of a fit over its series, and shows its residuals. */
public final class SeriesFigures {
    private static final int MOST_SERIES = 4;

    private SeriesFigures() {}

    public static List<Drawing> of(SeriesResult result) {
        SeriesPlan plan = result.plan();
        int observed = plan.observed().size();
        int followed = plan.model().first().followed().size();
        List<Drawing> drawings = new ArrayList<>(List.of(drawing("fit", result, 0, observed)));
        if (followed > observed) {
            drawings.add(drawing("hidden", result, observed, followed));
        }
        List<Chart> charts = IntStream.range(0, observed)
                .boxed()
                .flatMap(k -> Stream.of(
                        residuals(result, k),
                        autocorrelation(result.autocorrelations().get(k))))
                .toList();
        drawings.add(Drawing.of("residuals", new Sheet("", charts, 2, 0, 0, List.of()), List.of()));
        if (plan.data().bins() != null) {
            drawings.addAll(DataFigures.of(plan.data()));
        }
        return drawings;
    }

    private static Drawing drawing(String name, SeriesResult result, int from, int until) {
        int all = result.paths().size();
        int shown = Math.min(MOST_SERIES, all);
        List<Chart> charts = IntStream.range(from, until)
                .boxed()
                .flatMap(k -> IntStream.range(0, shown).mapToObj(n -> filtered(result, n, k)))
                .toList();
        return Drawing.of(
                name,
                new Sheet(
                        "",
                        charts,
                        Math.min(2, charts.size()),
                        charts.size() == 1 ? 860 : 0,
                        0,
                        all > shown
                                ? List.of("These are the first " + shown + " of " + Prose.grouped(all)
                                        + " series; filtered.csv has all.")
                                : List.of()),
                List.of());
    }

    private static Chart filtered(SeriesResult result, int n, int k) {
        SeriesPlan plan = result.plan();
        SeriesRows series = plan.model().members().get(n).rows();
        FilteredPath path = result.paths().get(n);
        int rows = series.rows().length;
        double[] x = DoubleStream.concat(Arrays.stream(series.times()), Arrays.stream(series.forecastTimes()))
                .map(plan.axis()::shown)
                .toArray();
        boolean isObserved = k < plan.observed().size();
        boolean isExact = isObserved && plan.observed().get(k).law() == ObservationLaw.EXACT;
        List<Mark> marks = new ArrayList<>();
        if (isObserved) {
            marks.add(new Mark.Points(
                    Arrays.copyOf(x, rows), series.pick(plan.seen().get(k)), MarkStyle.of("observed", Colors.DARK)));
        }
        for (boolean ahead : new boolean[] {false, true}) {
            UnaryOperator<double[]> part =
                    all -> Arrays.copyOfRange(all, ahead ? rows - 1 : 0, ahead ? x.length : rows);
            MarkStyle look = ahead
                    ? MarkStyle.of("forecast, with 90% band", Colors.RED)
                    : MarkStyle.of(
                            isExact ? "observed" : "filtered, with 90% band", isExact ? Colors.DARK : Colors.BLUE);
            if (ahead || !isExact) {
                marks.add(new Mark.Band(part.apply(x), part.apply(path.low()[k]), part.apply(path.high()[k]), look));
            }
            marks.add(new Mark.Line(
                    part.apply(x), part.apply(path.mean()[k]), look.sized(ahead || !isExact ? 1.5 : 0.7)));
        }
        if (series.firstHeldOut() < rows && isObserved) {
            marks.add(new Mark.Rule(
                    true,
                    new double[] {x[series.firstHeldOut()]},
                    MarkStyle.of("first held-out row", Colors.GREY).with(Dash.DOTTED)));
        }
        return new Chart(
                series.label().isEmpty() ? "" : plan.line().by() + " " + series.label(),
                time(plan),
                Axis.linear(
                        List.copyOf(plan.model().first().followed().keySet()).get(k)),
                Axis.linear(""),
                marks,
                Chart.ALONE);
    }

    private static Chart residuals(SeriesResult result, int k) {
        SeriesPlan plan = result.plan();
        List<SeriesModel.Member> members = plan.model().members();
        double[] x = members.stream()
                .flatMapToDouble(member -> Arrays.stream(member.rows().times()))
                .map(plan.axis()::shown)
                .toArray();
        double[] y = IntStream.range(0, members.size())
                .boxed()
                .flatMapToDouble(n -> Arrays.stream(
                        result.paths().get(n).residuals()[k],
                        0,
                        members.get(n).rows().rows().length))
                .toArray();
        return Chart.of(
                time(plan),
                Axis.linear("residual of " + plan.observed().get(k).quantity() + ", in sd"),
                List.of(
                        new Mark.Points(x, y, MarkStyle.of("", Colors.BLUE)),
                        new Mark.Rule(
                                false,
                                new double[] {-2, 2},
                                MarkStyle.of("", Colors.GREY).with(Dash.DASHED))));
    }

    private static Chart autocorrelation(Autocorrelation residuals) {
        double[] lags = Vectors.of(residuals.values().length, n -> n + 1);
        double[] limits = Arrays.stream(residuals.pairs())
                .map(pairs -> 1.96 / Math.sqrt(pairs))
                .toArray();
        MarkStyle look = MarkStyle.of("", Colors.BLUE).sized(5);
        return Chart.of(
                Axis.linear("lag, in rows"),
                Axis.linear("autocorrelation"),
                List.of(
                        new Mark.Band(
                                lags,
                                Arrays.stream(limits).map(limit -> -limit).toArray(),
                                limits,
                                MarkStyle.of("95% if independent", Colors.GREY)),
                        new Mark.Rule(false, new double[1], MarkStyle.of("", Colors.GREY)),
                        new Mark.Points(lags, residuals.values(), look)));
    }

    private static Axis time(SeriesPlan plan) {
        return Axis.linear(plan.axis().label())
                .showing(DataFigures.calendar(plan.axis().kind()));
    }
}
