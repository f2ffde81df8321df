package driftlab.task;

import driftlab.data.Observed;
import driftlab.engine.Journal;
import driftlab.experiment.Experiment;
import driftlab.experiment.Job;
import driftlab.experiment.JumpCount;
import driftlab.experiment.Plan;
import driftlab.experiment.Planner;
import driftlab.figure.Figures;
import driftlab.model.Model;
import driftlab.report.Explanation;
import driftlab.results.Results;
import driftlab.results.RunListener;
import driftlab.run.Runner;
import driftlab.store.table.AccuracyTable;
import driftlab.store.table.DataTables;
import driftlab.store.table.PathsTable;
import driftlab.store.table.TableSink;
import driftlab.store.table.Tables;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.List;
import java.util.stream.Stream;

/** Runs an experiment. */
public record ExperimentTask(Plan plan) implements Task {
    public static ExperimentTask of(Experiment experiment) {
        Plan plan = Planner.plan(experiment);
        Figures.check(plan);
        return new ExperimentTask(plan);
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public String size() {
        if (plan.experiment().model().isNone()) {
            return Prose.count(plan.data().rowsUsed(), "row") + " of data";
        }
        Job job = plan.job();
        String points = (plan.hasVariants() ? Prose.count(job.problems().size(), "variant") + " of " : "")
                + Prose.count(job.design().size(), "point");
        if (job.totalPaths() == 0) {
            return plan.isSampled() ? points : points + ", from the equations alone";
        }
        return plan.precision().isPresent() ? points : points + ", " + Prose.count(job.totalPaths(), "path");
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(plan.warnings().stream(), JumpCount.forecast(plan.job()).stream())
                .toList();
    }

    @Override
    public Observed data() {
        return plan.data();
    }

    @Override
    public String explanation(boolean latex) {
        return latex ? Explanation.latex(plan) : Explanation.text(plan);
    }

    @Override
    public Outcome run(Machine machine, TableSink tables, Journal journal, Observer observer) {
        JumpCount.forecast(plan.job()).ifPresent(observer::warn);
        Results results;
        try (PathsTable paths = new PathsTable(plan, tables)) {
            results = Runner.run(plan, machine.engine(), machine.local(), journal, new RunListener() {
                @Override
                public void starting(Plan settled) {
                    paths.start();
                    double steps = settled.job().totalSteps();
                    boolean jumps = settled.job().problems().stream()
                            .anyMatch(problem -> problem.timing().jumps() > 0);
                    boolean events =
                            !settled.job().problems().get(0).equation().events().isEmpty()
                                    || !settled.job().problems().get(0).timing().isAdaptive();
                    observer.starting(
                            name(),
                            size()
                                    + (steps > 0
                                            ? jumps
                                                    ? ", roughly " + Prose.grouped((long) Decimals.round(steps, 2))
                                                            + (events ? " steps and events" : " steps")
                                                    : ", " + Prose.count((long) steps, "step")
                                            : ""),
                            steps);
                }

                @Override
                public void splitting(String event, long repeats, double steps) {
                    observer.starting(
                            name(), Prose.count(repeats, "repeat") + " of multilevel splitting for " + event, steps);
                }

                @Override
                public void advanced(long steps) {
                    observer.advanced(steps);
                }

                @Override
                public void paths(int variant, int point, long firstPath, List<double[]> values) {
                    paths.add(variant, point, firstPath, values);
                }
            });
        }
        Tables.write(results, tables);
        AccuracyTable.write(results, tables);
        DataTables.write(plan.data(), tables);
        return new ExperimentOutcome(results);
    }

    @Override
    public List<Model.CurveFile> curveFiles() {
        return PlanEntries.curveFiles(plan);
    }
}
