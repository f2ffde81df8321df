package driftlab.task;

import driftlab.data.Observed;
import driftlab.engine.Journal;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.Fitter;
import driftlab.model.Model;
import driftlab.report.FitDescription;
import driftlab.store.table.DataTables;
import driftlab.store.table.TableSink;
import driftlab.support.Prose;
import java.util.List;
import java.util.stream.Stream;

/** Runs a fit. It takes seconds and has no blocks, so it keeps no journal and runs on this machine. */
public record FitTask(FitPlan plan) implements Task {

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public String size() {
        return "a fit of " + Prose.count(plan.free().size(), "parameter") + " to "
                + Prose.count(plan.data().rowsUsed(), "row");
    }

    @Override
    public List<String> warnings() {
        return plan.data().warnings();
    }

    @Override
    public Observed data() {
        return plan.data();
    }

    @Override
    public String explanation(boolean latex) {
        return FitDescription.explanation(plan, latex);
    }

    @Override
    public Outcome run(Machine machine, TableSink tables, Journal journal, Observer observer) {
        observer.starting(name(), size(), Fitter.WORK);
        FitResult result = Fitter.run(plan, machine.local().threads(), observer::advanced);
        DataTables.write(result, tables);
        return new FitOutcome(result);
    }

    @Override
    public List<Model.CurveFile> curveFiles() {
        return plan.predictor().variantModel().model().all(Model.CurveLine.class).stream()
                .flatMap(curve -> Stream.ofNullable(curve.file()))
                .toList();
    }
}
