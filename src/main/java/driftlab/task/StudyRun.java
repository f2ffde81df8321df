package driftlab.task;

import driftlab.experiment.Job;
import driftlab.script.InputListener;
import driftlab.script.Overrides;
import driftlab.script.Studies;
import driftlab.script.Study;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.store.folder.Draft;
import driftlab.store.folder.LastRun;
import driftlab.store.folder.Manifest;
import driftlab.store.folder.ResultFolder;
import driftlab.store.resume.FileJournal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A checked study, which can be run into result folders.
 *
 * @param home the folder of its main file, whose state in git is recorded
 */
public record StudyRun(Study study, Overrides overrides, Path home, List<Task> tasks) {
    /** Reads and checks everything, and touches nothing. */
    public static StudyRun load(Path file, Overrides overrides) {
        return load(file, overrides, InputListener.NONE);
    }

    public static StudyRun load(Path file, Overrides overrides, InputListener inputs) {
        return of(
                Studies.load(file, overrides, inputs),
                overrides,
                file.toAbsolutePath().resolveSibling("."));
    }

    /** Checks a study that was read with these overrides. */
    public static StudyRun of(Study study, Overrides overrides, Path home) {
        return new StudyRun(study, overrides, home, Task.allOf(study));
    }

    /**
     * Runs each task into its own folder under {@code out}, and says whether none failed. No task starts unless every
     * folder is free.
     */
    public boolean into(Path out, Machine machine, Observer observer) {
        return into(out, machine, observer, EarlierOutcomes.NONE);
    }

    /** The same, but a task that is as it was for an {@code earlier} outcome is only shown anew. */
    public boolean into(Path out, Machine machine, Observer observer, EarlierOutcomes earlier) {
        if (study.sources().isEmpty()) {
            throw new IllegalStateException("a result folder must hold its sources, and this study has none");
        }
        tasksToRun().forEach(task -> ResultFolder.checkPlace(out.resolve(task.name())));
        earlier.retain(tasks);
        RunEnvironment environment = new RunEnvironment(home);
        Deque<ResultFolder> folders = new ArrayDeque<>();
        try {
            tasks.forEach(task -> folders.push(ResultFolder.claim(out.resolve(task.name()), observer::warn)));
            folders.forEach(folder -> noticeOtherResult(folder.path(), observer));
            Iterator<ResultFolder> next = folders.descendingIterator();
            Map<String, List<Placed>> groups = new LinkedHashMap<>();
            tasks.forEach(
                    task -> groups.computeIfAbsent(task.comparableAs().orElse(task.name()), key -> new ArrayList<>())
                            .add(new Placed(task, next.next())));
            boolean passed = true;
            for (List<Placed> group : groups.values()) {
                passed &= run(group, machine, environment, observer, earlier);
            }
            return passed;
        } finally {
            folders.forEach(ResultFolder::close);
        }
    }

    /** The tasks, of which there must be one at least. */
    public List<Task> tasksToRun() {
        if (tasks.isEmpty()) {
            throw new BadInput(
                    new Position(study.main().file().name(), 1, 1),
                    "there is nothing to run in this file",
                    "Add a block: experiment('name') { ... }. Those of included files are not run.");
        }
        return tasks;
    }

    /** A scenario and its script name the same experiments, and so the same folders. */
    private void noticeOtherResult(Path folder, Observer observer) {
        Manifest.in(folder)
                .map(earlier -> earlier.file().getFileName())
                .filter(file -> !file.equals(study.main().origin().getFileName()))
                .ifPresent(file -> observer.warn(folder + " holds a result of " + file
                        + ", which this run replaces when it ends. To keep both, choose another folder with --out."));
    }

    private record Placed(Task task, ResultFolder folder) {}

    private record Finished(Placed placed, Draft draft, Outcome outcome, Instant start) {}

    /** Each report of a group compares them all, so none is published before the last has ended or failed. */
    private boolean run(
            List<Placed> group,
            Machine machine,
            RunEnvironment environment,
            Observer observer,
            EarlierOutcomes earlier) {
        List<Finished> finished = new ArrayList<>();
        try {
            for (Placed each : group) {
                Instant start = Instant.now();
                Draft draft = each.folder.draft();
                try (FileJournal journal = new FileJournal(each.folder.work(), Build.identity(), observer::note)) {
                    Outcome outcome = earlier.recallOrRun(
                            each.task,
                            study,
                            each.folder.path(),
                            draft,
                            observer,
                            () -> each.task.run(machine, draft, journal, observer));
                    finished.add(new Finished(each, draft, outcome, start));
                }
            }
        } catch (BadInput refused) {
            publish(finished, machine, environment, observer);
            throw refused;
        }
        publish(finished, machine, environment, observer);
        return finished.stream().allMatch(each -> each.outcome.failures().isEmpty());
    }

    private void publish(List<Finished> finished, Machine machine, RunEnvironment environment, Observer observer) {
        for (Finished each : finished) {
            Outcome outcome =
                    each.outcome.among(finished.stream().map(Finished::outcome).toList());
            ResultFolder folder = each.placed.folder;
            Map<String, String> origins = Originals.keep(each.placed.task, study, each.draft, folder.path());
            outcome.show(each.draft, study);
            each.draft.seal(manifest(each.placed.task, outcome));
            Map<String, Object> lastRun = environment.ofRun(each.start, machine, outcome);
            lastRun.put(LastRun.ORIGINALS, origins);
            folder.publish(each.draft, lastRun);
            observer.finished(outcome, folder.path());
        }
    }

    Map<String, Object> manifest(Task task, Outcome outcome) {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("driftlab", Build.version());
        entries.put("numerics", Job.NUMERICS_VERSION);
        entries.put("name", task.name());
        entries.put("file", Draft.SOURCES + study.main().path());
        // Whether the others were run too makes no difference to this result.
        entries.put("overrides", overrides.withExperiment(null).lines());
        entries.putAll(outcome.manifest());
        return entries;
    }
}
