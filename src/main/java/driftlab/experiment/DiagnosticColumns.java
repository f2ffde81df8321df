package driftlab.experiment;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;

import driftlab.array.ArrayLines;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.model.Model;
import driftlab.model.Sites;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The columns that a run keeps for its own diagnostics. They follow those that the script asks for. */
final class DiagnosticColumns {
    private static final int FEW_EVENTS = 10;

    private DiagnosticColumns() {}

    /** {@code recorded} holds no field. */
    static List<Column> after(List<Column> asked, List<Experiment.Recorded> recorded, VariantModel variantModel) {
        List<Column> all = new ArrayList<>(asked);
        recorded.forEach(line -> all.add(Column.of(line.name(), line.value(), Column.Purpose.END_OF_RECORD)));
        for (Column column : List.copyOf(all)) {
            Expr value = column.value();
            Expr later = value.contains(DiagnosticColumns::mayBeMissing) ? withLateEvents(value, false) : value;
            if (!later.equals(value)) {
                Expr differs = and(isPresent(value), Exprs.binary(Binary.Op.NOT_EQUAL, value, later));
                all.add(Column.of(column.name(), differs, Column.Purpose.CENSORING));
            }
        }
        Expr low = lowCount(variantModel);
        if (!low.is(0) && !(asked.isEmpty() && recorded.isEmpty())) {
            all.add(Column.of(
                    "",
                    Exprs.or(
                            Call.of(Form.AT, Exprs.number(variantModel.model().startTime()), low),
                            Call.of(Form.LAST, low)),
                    Column.Purpose.LOW_COUNT));
        }
        return List.copyOf(all);
    }

    /** Whether some state lies within a few events of a bound, among those that stand for whole events by a diffusion. */
    private static Expr lowCount(VariantModel variantModel) {
        Model model = variantModel.model();
        Set<String> langevin = model.all(Model.Noise.class).stream()
                .filter(line -> line.intensity() == null)
                .map(line -> Sites.arrayOf(line.on().name()))
                .collect(Collectors.toSet());
        Map<String, Double> sizes = new HashMap<>();
        model.all(Model.Transition.class).stream()
                .filter(line -> langevin.contains(line.name()))
                .flatMap(line -> line.changes().stream())
                .filter(change -> change.amount() instanceof Constant)
                .forEach(change -> sizes.merge(
                        Sites.arrayOf(change.state().name()),
                        Math.abs(((Constant) change.amount()).value()),
                        Math::max));
        Map<String, List<String>> arrays = ArrayLines.arrays(model.statements());
        return Exprs.sum(model.all(Model.State.class).stream()
                .filter(state -> sizes.containsKey(state.name()) && state.low().is(0))
                .map(state -> {
                    Expr x = Exprs.symbol(state.name());
                    List<String> indices = arrays.get(state.name());
                    return Exprs.less(
                            indices == null ? x : Indexed.reduction(Indexed.Op.MIN, x, indices, state.at()),
                            Exprs.number(FEW_EVENTS * sizes.getOrDefault(state.name(), 0.0)));
                }));
    }

    /** Inside comparisons, takes an event that did not happen to be infinitely late. */
    private static Expr withLateEvents(Expr e, boolean compared) {
        if (e instanceof Call call) {
            return compared && mayBeMissing(call) ? choose(isPresent(call), call, INFINITY) : call;
        }
        if (e instanceof Binary test && test.op().isComparison()) {
            // To compare a time with itself is to ask whether it is missing.
            return test.left().equals(test.right()) ? e : e.map(side -> withLateEvents(side, true));
        }
        return e.map(child -> withLateEvents(child, compared));
    }

    private static boolean mayBeMissing(Expr e) {
        return e instanceof Call call
                && call.form().reads(Form.Reading.EVENT_TIME)
                && call.option("otherwise").isEmpty();
    }

    private static Expr isPresent(Expr e) {
        return Exprs.binary(Binary.Op.EQUAL, e, e);
    }
}
