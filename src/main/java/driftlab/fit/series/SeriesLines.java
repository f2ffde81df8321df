package driftlab.fit.series;

import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.symbol;

import driftlab.experiment.Experiment;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Lookup;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.fit.Fit;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.model.Trigger;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes the experiment whose paths a filter follows. A column that feeds the model becomes a curve of the time, and the
 * parameters that are set from it become definitions.
 *
 * @param lines what the fit adds to the model, with names in place of its inputs
 * @param observed the observe lines, likewise
 * @param varied the free parameters and the constants of a series
 */
record SeriesLines(Fit fit, List<Statement> lines, List<Fit.Observe> observed, List<String> varied) {
    /** Whether nothing depends on the time, so that each series may count it from its own start. */
    boolean isAutonomous() {
        return Stream.concat(fit.model().statements().stream(), fit.statements().stream())
                .noneMatch(line -> (line instanceof Model.Event event && event.trigger() instanceof Trigger.At)
                        || Statement.expressions(line).anyMatch(Expr::dependsOnTime));
    }

    Experiment experiment(Map<String, Curve> inputs, double start, double end) {
        Position at = fit.all(Fit.Series.class).get(0).at();
        Map<String, Expr> moving = moving(inputs.keySet());
        Rewriter atStart = new Rewriter((e, inner) -> !(e instanceof Symbol name)
                ? e.map(inner)
                : inputs.containsKey(name.name())
                        ? number(inputs.get(name.name()).at(start))
                        : moving.containsKey(name.name()) ? inner.apply(moving.get(name.name())) : e);
        UnaryOperator<Statement> timed = line -> line instanceof Model.Parameter parameter
                        && moving.containsKey(parameter.name())
                ? new Model.Define(parameter.name(), moving.get(parameter.name()), line.at())
                : line instanceof Model.State state
                        ? new Model.State(
                                state.name(), atStart.apply(state.initial()), state.low(), state.high(), state.at())
                        : line instanceof Experiment.Initial initial
                                ? new Experiment.Initial(initial.name(), atStart.apply(initial.value()), initial.at())
                                : line;
        List<Statement> statements = new ArrayList<>(lines.stream()
                .filter(line -> !(line instanceof Experiment.Assign set && moving.containsKey(set.name())))
                .map(timed)
                .toList());
        inputs.forEach((name, curve) -> {
            statements.add(new Model.CurveLine(
                    curve.name(),
                    Arrays.stream(curve.x()).mapToObj(Exprs::number).toList(),
                    Arrays.stream(curve.y()).mapToObj(Exprs::number).toList(),
                    curve.between() == Curve.Between.HOLD,
                    null,
                    at));
            statements.add(new Model.Define(name, new Lookup(Curve.named(curve.name()), Symbol.TIME, at), at));
        });
        List<Experiment.Recorded> recorded = new ArrayList<>();
        for (Fit.Observe line : observed) {
            recorded.add(new Experiment.Recorded("observed " + recorded.size(), line.quantity(), line.at()));
            recorded.add(new Experiment.Recorded("spread " + recorded.size(), line.spread(), line.at()));
        }
        double until = end > start ? end : start + 1;
        statements.add(new Model.StartTime(number(start), at));
        statements.add(new Experiment.Time(number(until), null, at));
        statements.add(new Experiment.Recording(recorded, until - start, 0, at));
        if (!varied.isEmpty()) {
            statements.add(new Experiment.Sweep(
                    varied.stream()
                            .map(name -> new Experiment.Axis(
                                    fit.free().stream()
                                            .filter(free -> free.name().equals(name))
                                            .findFirst()
                                            .map(free -> new Symbol(name, free.at()))
                                            .orElse(symbol(name)),
                                    new double[1]))
                            .toList(),
                    at));
        }
        return new Experiment(
                fit.name(),
                new Model(
                        fit.model().name(),
                        fit.model().statements().stream().map(timed).toList(),
                        fit.model().at()),
                statements,
                fit.at());
    }

    /** The formulas of the parameters and definitions that follow some inputs. */
    private Map<String, Expr> moving(Set<String> inputs) {
        Map<String, Expr> formulas = new LinkedHashMap<>();
        List<Statement> all =
                Stream.concat(fit.model().statements().stream(), lines.stream()).toList();
        Statement.all(all, Model.Parameter.class).forEach(line -> formulas.put(line.name(), line.value()));
        Statement.all(all, Experiment.Assign.class)
                .forEach(line -> formulas.computeIfPresent(line.name(), (name, old) -> line.value()));
        Statement.all(all, Model.Define.class).forEach(line -> formulas.put(line.name(), line.value()));
        varied.forEach(formulas::remove);
        Set<String> reached = new HashSet<>(inputs);
        for (int before = 0; before < reached.size(); ) {
            before = reached.size();
            formulas.forEach((name, formula) -> {
                if (formula.dependsOn(reached)) {
                    reached.add(name);
                }
            });
        }
        formulas.keySet().retainAll(reached);
        return formulas;
    }
}
