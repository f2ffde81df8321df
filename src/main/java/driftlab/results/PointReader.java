package driftlab.results;

import static driftlab.expr.Exprs.number;

import driftlab.array.Place;
import driftlab.array.Unroller;
import driftlab.experiment.Quantity;
import driftlab.experiment.RecordLayout;
import driftlab.experiment.Reference;
import driftlab.experiment.TheoryValues;
import driftlab.experiment.Timing;
import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Name;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.source.Position;
import driftlab.statistics.Moments;
import driftlab.support.Sorted;
import driftlab.theory.numeric.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes quantities at one point. A missing value is NaN. A quantity of a lower level repeats its one value. */
public final class PointReader {
    private final VariantResults variant;
    private final PointResult result;
    private final TheoryValues.AtPoint theory;
    private double @Nullable [] times;
    private @Nullable Unroller unroller;

    PointReader(VariantResults variant, PointResult result, TheoryValues.AtPoint theory) {
        this.variant = variant;
        this.result = result;
        this.theory = theory;
    }

    public PointResult result() {
        return result;
    }

    public Map<String, Double> parameters() {
        return theory.parameters();
    }

    /** The equations at this point, for values that the script did not ask for. */
    public TheoryValues.AtPoint theory() {
        return theory;
    }

    /** A quantity of level POINT. */
    public double value(Quantity quantity) {
        return value(quantity.formula());
    }

    /** The indices over which a quantity runs; none unless it has a value for each site. */
    public List<String> indicesOf(Quantity quantity) {
        return unroller().indicesOf(quantity.formula());
    }

    public RecordLayout layout() {
        return variant.problem().layoutAt(result.point());
    }

    /** A quantity of level POINT, where some indices stand at a site. */
    public double value(Quantity quantity, Place site) {
        return value(unroller().at(quantity.formula(), site), -1, -1);
    }

    /** A quantity of level PATH, for each sampled path. A failed path's value is missing. */
    public double[] perPath(Quantity quantity, Place site) {
        Expr e = withPointValues(unroller().at(quantity.formula(), site));
        int[] columns = e.find(Slot.class).stream()
                .mapToInt(Reference.COLUMN::indexIn)
                .filter(c -> c >= 0)
                .toArray();
        double[][] values = result.tally().values();
        return IntStream.range(0, result.sampledPaths())
                .mapToDouble(path -> result.failed() > 0
                                && columns.length > 0
                                && Arrays.stream(values).allMatch(column -> Double.isNaN(column[path]))
                        ? Double.NaN
                        : value(e, path, -1))
                .toArray();
    }

    /** The recorded times. */
    public double[] times() {
        if (times == null) {
            Timing timing = variant.problem().timing();
            times = timing.recordTimes(timing.until().evaluate(parameters()));
        }
        return times;
    }

    /** A quantity of level SERIES, at each recorded time. */
    public double[] overTime(Quantity quantity, Place site) {
        return alongPath(quantity, site, -1);
    }

    /** A quantity of level TRAJECTORY, at each recorded time of one kept path. */
    public double[] alongPath(Quantity quantity, Place site, int path) {
        Expr e = withPointValues(unroller().at(quantity.formula(), site));
        return IntStream.range(0, times().length)
                .mapToDouble(time -> value(e, path, time))
                .toArray();
    }

    public double value(Expr e) {
        return value(unroller().one(e, Position.NOWHERE), -1, -1);
    }

    private Unroller unroller() {
        if (unroller == null) {
            unroller = layout().unroller();
        }
        return unroller;
    }

    /** Whether an expression has one value for the whole point. */
    public static boolean isPointWide(Expr e) {
        if (e instanceof Call call) {
            return switch (call.form().kind()) {
                case STATISTIC -> !Reference.RECORD.matches(call.argument(0));
                case THEORY ->
                    IntStream.range(0, call.arguments().size())
                            .noneMatch(i -> call.isNumber(i) && !isPointWide(call.argument(i)));
                default -> true;
            };
        }
        if (e instanceof Aggregate) {
            return e.outermost(node -> node instanceof Call || node instanceof Name).stream()
                    .allMatch(PointReader::isPointWide);
        }
        return !e.equals(Symbol.TIME)
                && !Reference.COLUMN.matches(e)
                && !Reference.RECORD.matches(e)
                && e.children().stream().allMatch(PointReader::isPointWide);
    }

    private Expr withPointValues(Expr e) {
        return new Rewriter((part, inner) ->
                        isPointWide(part) ? number(value(part, -1, -1)) : part instanceof Call ? part : part.map(inner))
                .apply(e);
    }

    private double value(Expr e, int path, int time) {
        return e.evaluate(leaf -> leaf instanceof Call call ? ofCall(call, path, time) : ofSymbol(leaf, path, time));
    }

    private double ofSymbol(Expr symbol, int path, int time) {
        int column = Reference.COLUMN.indexIn(symbol);
        if (column >= 0) {
            return result.tally().values()[column][path];
        }
        int record = Reference.RECORD.indexIn(symbol);
        if (record >= 0) {
            return result.trajectories().get(path)[record][time];
        }
        if (Reference.RARE.matches(symbol)) {
            return variant.rare(Reference.RARE.indexIn(symbol), result.point()).probability();
        }
        int overall = Reference.OVERALL.indexIn(symbol);
        return overall >= 0
                ? variant.overall(overall)
                : symbol.equals(Symbol.TIME) ? times()[time] : symbol.evaluate(parameters());
    }

    private double ofCall(Call call, int path, int time) {
        Answer known = result.answers.get(call);
        if (known != null) {
            return known.value();
        }
        if (Form.Kind.STATISTIC.matches(call)) {
            return statistic(call, time);
        }
        Answer answer = theory.answer(call.mapNumbers(argument -> number(value(argument, path, time))));
        if (isPointWide(call)) {
            result.answers.put(call, answer);
        }
        return answer.value();
    }

    private double statistic(Call call, int time) {
        if (Reference.RARE.matches(call.argument(0))) {
            RareEstimate rare = variant.rare(Reference.RARE.indexIn(call.argument(0)), result.point());
            return call.form() == Form.MEAN ? rare.probability() : rare.standardError();
        }
        int column = Reference.COLUMN.indexIn(call.argument(0));
        if (column < 0) {
            return overTime(call, Reference.RECORD.indexIn(call.argument(0)), time);
        }
        Moments moments = result.column(column);
        if (call.form() == Form.STEP_ERROR) {
            // Richardson extrapolation, from the same Brownian paths at the step and at half of it.
            double order = result.order(column);
            return order > 0
                    ? (moments.mean() - result.tally().halved()[column].mean()) / (1 - StrictMath.pow(2, -order))
                    : Double.NaN;
        }
        if (call.form() != Form.QUANTILE) {
            return moments.statistic(call.form());
        }
        if (!call.argument(1).is(0) && !call.argument(1).is(1)) {
            throw new IllegalArgumentException("the experiment did not ask for " + call);
        }
        return call.argument(1).is(0) ? moments.min() : moments.max();
    }

    /** Only the kept paths have their values over time, from which a quantile must come. */
    private double overTime(Call statistic, int record, int time) {
        if (statistic.form() != Form.QUANTILE) {
            return result.series().statistic(statistic.form(), time, record);
        }
        double[] values = result.wholeTrajectories().stream()
                .mapToDouble(path -> path[record][time])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return Sorted.quantile(values, values.length, value(statistic.argument(1), -1, -1));
    }
}
