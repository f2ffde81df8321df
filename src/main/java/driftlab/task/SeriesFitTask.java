package driftlab.task;

import driftlab.data.Observed;
import driftlab.engine.Journal;
import driftlab.equation.Equation;
import driftlab.fit.ObservationLaw;
import driftlab.fit.series.SeriesFitter;
import driftlab.fit.series.SeriesModel;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.model.Model;
import driftlab.report.SeriesDescription;
import driftlab.store.resume.Digest;
import driftlab.store.resume.Fingerprint;
import driftlab.store.table.SeriesTables;
import driftlab.store.table.TableSink;
import driftlab.support.Prose;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a fit to series, on this machine. */
public record SeriesFitTask(SeriesPlan plan) implements Task {
    @Override
    public String name() {
        return plan.fit().name();
    }

    @Override
    public String size() {
        int series = plan.model().members().size();
        return "a fit of " + Prose.count(plan.model().free().size(), "parameter") + " to "
                + Prose.count(plan.data().rowsUsed(), "row")
                + (series > 1 ? " in " + Prose.grouped(series) + " series" : "") + ", by the "
                + plan.model().method().words();
    }

    @Override
    public List<String> warnings() {
        return plan.warnings();
    }

    @Override
    public Observed data() {
        return plan.data();
    }

    @Override
    public String explanation(boolean latex) {
        return SeriesDescription.explanation(plan, latex);
    }

    @Override
    public Outcome run(Machine machine, TableSink tables, Journal journal, Observer observer) {
        observer.starting(name(), size(), SeriesFitter.WORK);
        SeriesResult result =
                SeriesFitter.run(plan, machine.local().threads(), journal.ofFit(fingerprint()), observer::advanced);
        SeriesTables.write(result, tables);
        return new SeriesFitOutcome(result, Optional.empty(), false);
    }

    @Override
    public List<Model.CurveFile> curveFiles() {
        return plan.fit().model().all(Model.CurveLine.class).stream()
                .flatMap(curve -> Stream.ofNullable(curve.file()))
                .toList();
    }

    /** Likelihoods can be compared if they are of the same values, and all densities or all probabilities. */
    @Override
    public Optional<String> comparableAs() {
        Equation equation = plan.model().first().equation();
        return Optional.of(Digest.of(List.of(
                plan.observed().stream()
                        .map(line -> line.law().counts()
                                || (line.law() == ObservationLaw.EXACT
                                        && equation.isDiscrete(equation.names()
                                                .indexOf(line.quantity().name()))))
                        .toList(),
                plan.model().members().stream()
                        .map(member -> List.of(member.trajectory().values()))
                        .toList())));
    }

    private String fingerprint() {
        return Digest.of(Stream.concat(Stream.of(plan.model()), plan.noiseFree().stream())
                .map(model -> List.of(
                        model.free(),
                        model.members().stream()
                                .map(SeriesModel.Member::model)
                                .distinct()
                                .map(each -> List.of(
                                        Fingerprint.ofModel(each.problem()),
                                        each.problem().parameters(),
                                        each.sensors(),
                                        each.planned().variantModel().model().all(Model.Require.class),
                                        each.problem().scheme().name()))
                                .toList(),
                        model.members().stream()
                                .map(SeriesModel.Member::trajectory)
                                .map(each ->
                                        List.of(each.start(), each.times(), List.of(each.values()), each.constants()))
                                .toList()))
                .toList());
    }
}
