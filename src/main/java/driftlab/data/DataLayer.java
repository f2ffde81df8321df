package driftlab.data;

import driftlab.expr.Call;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a figure's layer that draws data: one for each row, or with statistics one for each bin.
 *
 * @param formulas each option's expression, with definitions in place
 */
public record DataLayer(Map<String, Expr> formulas, Map<String, double[]> columns, boolean ofRows) {

    /** Empty if the layer uses no data. With {@code whole}, a statistic runs over all the rows and gives one number. */
    public static Optional<DataLayer> of(Observed observed, Map<String, Expr> written, boolean whole, Position at) {
        return observed.owner(written.values()).map(data -> {
            Map<String, Expr> bound = new LinkedHashMap<>();
            written.forEach((option, e) -> bound.put(option, e.bind(observed.named())));
            boolean ofRows = bound.values().stream().noneMatch(e -> e.contains(DataLayer::isStatistic));
            if (ofRows && whole) {
                throw new BadInput(
                        at,
                        "this has a value for each row of the data, but one is needed",
                        "Take a statistic, such as mean(e).");
            }
            Bins bins = observed.bins();
            if (!ofRows && !whole && (bins == null || !bins.data().line().equals(data.line()))) {
                throw new BadInput(
                        at,
                        "a statistic of data is drawn for each bin, but these data have no bins",
                        "Add a line: bin y, by: x");
            }
            Map<String, Expr> formulas = new LinkedHashMap<>();
            Map<String, double[]> columns = new LinkedHashMap<>();
            bound.forEach((option, e) -> {
                formulas.put(option, data.names().inlined(e));
                columns.put(option, ofRows ? data.values(e, at) : statistics(e, data, whole ? null : bins, at));
            });
            return new DataLayer(formulas, columns, ofRows);
        });
    }

    public int size() {
        return columns.values().iterator().next().length;
    }

    private static boolean isStatistic(Expr e) {
        return e instanceof Call call && Form.Kind.STATISTIC.matches(call) && call.form() != Form.STEP_ERROR;
    }

    private static double[] statistics(Expr written, Dataset data, @Nullable Bins bins, Position at) {
        Map<Expr, double[]> values = new HashMap<>();
        int count = bins == null ? 1 : bins.count();
        Expr e = outside(written, data, at);
        for (Call call : e.find(Call.class)) {
            double[] rows = data.values(call.argument(0), at);
            double p = call.form() == Form.QUANTILE
                    ? outside(call.argument(1), data, at).evaluate(leaf -> Double.NaN)
                    : 0;
            values.put(
                    call,
                    IntStream.range(0, count)
                            .mapToObj(bin -> bins == null
                                    ? new SampleValues(Arrays.stream(rows)
                                            .filter(v -> !Double.isNaN(v))
                                            .toArray())
                                    : bins.sample(rows, bin))
                            .mapToDouble(sample -> sample.of(call.form(), p))
                            .toArray());
        }
        return IntStream.range(0, count)
                .mapToDouble(bin -> e.evaluate(leaf -> Objects.requireNonNull(values.get(leaf))[bin]))
                .toArray();
    }

    /** Puts numbers for all that stands outside the statistics. */
    private static Expr outside(Expr e, Dataset data, Position at) {
        if (isStatistic(e)) {
            return e;
        }
        if (e.contains(DataLayer::isStatistic) && !(e instanceof Call)) {
            return e.map(child -> outside(child, data, at));
        }
        Expr value = data.names().overColumns(e, "this layer of data", at);
        if (!(value instanceof Constant)) {
            throw new BadInput(
                    at, e + " has a value for each row, but this layer draws statistics", "Write mean(" + e + ").");
        }
        return value;
    }
}
