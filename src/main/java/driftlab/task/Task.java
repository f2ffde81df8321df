package driftlab.task;

import driftlab.data.DataFile;
import driftlab.data.Observed;
import driftlab.engine.Journal;
import driftlab.fit.FitPlanner;
import driftlab.fit.series.SeriesPlanner;
import driftlab.model.Model;
import driftlab.script.Study;
import driftlab.source.Problems;
import driftlab.store.table.TableSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Something in a study that gets a result folder. Making a task checks it, so that a task is ready to run. */
public interface Task {
    String name();

    /** Its size in a few words, as far as that is known before it runs. */
    String size();

    /** What is doubtful before it runs. */
    List<String> warnings();

    /** The data that it has read. */
    Observed data();

    /** What it will do, for people to read. */
    String explanation(boolean latex);

    /** Computes the results and writes their tables. It may keep its work in the journal. */
    Outcome run(Machine machine, TableSink tables, Journal journal, Observer observer);

    /** Tasks that give the same text here are shown side by side. */
    default Optional<String> comparableAs() {
        return Optional.empty();
    }

    /** Checks all that a study declares, and reports every mistake before anything runs. */
    static List<Task> allOf(Study study) {
        List<Task> tasks = new ArrayList<>();
        Problems problems = new Problems();
        study.experiments().forEach(experiment -> problems.collect(() -> tasks.add(ExperimentTask.of(experiment))));
        study.fits()
                .forEach(fit -> problems.collect(() -> tasks.add(
                        fit.isOfSeries()
                                ? new SeriesFitTask(SeriesPlanner.plan(fit))
                                : new FitTask(FitPlanner.plan(fit)))));
        problems.throwIfAny();
        return tasks;
    }

    /** The paths of the data files that it reads, those of its curves among them. */
    default List<String> files() {
        return Stream.concat(
                        data().sets().stream()
                                .flatMap(set -> set.line().allFiles().stream())
                                .map(DataFile::path),
                        curveFiles().stream().map(Model.CurveFile::path))
                .toList();
    }

    List<Model.CurveFile> curveFiles();
}
