package driftlab.task;

import driftlab.engine.Journal;
import driftlab.script.Overrides;
import driftlab.store.compare.CellChanges;
import driftlab.store.compare.Comparison;
import driftlab.store.compare.PlanChanges;
import driftlab.store.folder.Draft;
import driftlab.store.folder.Hashes;
import driftlab.store.folder.Manifest;
import driftlab.store.folder.ResultFolder;
import driftlab.store.folder.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reruns a result from its folder alone, and says whether it comes out the same. It writes only to a scratch folder. */
public final class Verification {
    private final Manifest stored;
    private final List<String> faults = new ArrayList<>();

    private Verification(Manifest stored) {
        this.stored = stored;
    }

    public static Verdict of(Path folder, Machine machine, Observer observer) {
        return new Verification(ResultFolder.read(folder, observer::warn)).verify(machine, observer);
    }

    private Verdict verify(Machine machine, Observer observer) {
        Map<String, String> sources = stored.hashes(Manifest.Section.SOURCES);
        sources.forEach((name, hash) -> harm(name, hash).ifPresent(harm -> faults.add(name + harm + ".")));
        faults.addAll(Originals.faults(stored));
        Originals.warnings(stored).forEach(observer::warn);
        if (!faults.isEmpty()) {
            faults.add("Nothing was rerun, as these are not the sources that made the result.");
            return new Verdict(Verdict.Kind.DIFFERENT, faults);
        }
        StudyRun run = StudyRun.load(
                stored.file(), Overrides.parse(stored.list("overrides")).withExperiment(stored.name()));
        run.study().sources().stream()
                .filter(source -> !sources.containsKey(Draft.SOURCES + source.path()))
                .forEach(source ->
                        faults.add("The manifest does not list " + source.file().name() + "."));
        try (Scratch scratch = new Scratch()) {
            Task task = run.tasks().get(0);
            Draft draft = new Draft(scratch.path());
            draft.seal(run.manifest(task, task.run(machine, draft, Journal.NONE, observer)));
            return judge(Manifest.read(scratch.path()), task);
        }
    }

    private Verdict judge(Manifest rerun, Task task) {
        Map<String, String> recorded = stored.hashes(Manifest.Section.TABLES);
        Map<String, String> fresh = rerun.hashes(Manifest.Section.TABLES);
        boolean sameNumerics = stored.numerics().equals(rerun.numerics());
        recorded.forEach((name, hash) -> harm(name, hash)
                .ifPresent(harm -> faults.add(name + harm + (sameNumerics ? where(name, rerun) : "") + ".")));
        if (!stored.find("plan", "seed").equals(rerun.find("plan", "seed"))) {
            faults.add("The manifest's seed is not the one that its sources and overrides give.");
        }
        if (!faults.isEmpty()) {
            return new Verdict(Verdict.Kind.DIFFERENT, faults);
        }
        if (recorded.equals(fresh)) {
            return new Verdict(
                    Verdict.Kind.IDENTICAL,
                    List.of("The rerun gave the same bytes: " + String.join(", ", recorded.keySet()) + "."));
        }
        List<String> lines = new ArrayList<>();
        if (sameNumerics) {
            Stream.concat(recorded.keySet().stream(), fresh.keySet().stream())
                    .distinct()
                    .filter(name -> !Objects.equals(recorded.get(name), fresh.get(name)))
                    .forEach(name -> lines.add(
                            name + (recorded.containsKey(name) ? where(name, rerun) : " is only in the rerun") + "."));
        } else {
            lines.add("The folder has numerics version " + stored.numerics() + " and this driftlab has "
                    + rerun.numerics() + ", so a seed may give other numbers.");
            if (fresh.entrySet().containsAll(recorded.entrySet())) {
                lines.add("The rerun still gave the same bytes: " + String.join(", ", recorded.keySet()) + ".");
                return new Verdict(Verdict.Kind.WITHIN_SAMPLING_ERROR, lines);
            }
        }
        PlanChanges.between(stored, rerun).stream()
                .filter(change -> !change.startsWith("numerics:"))
                .forEach(change -> lines.add("The plan changed: " + change));
        Comparison comparison =
                Comparison.of(stored, rerun, each -> each.folder().equals(rerun.folder()) ? "the rerun" : "the folder");
        lines.addAll(comparison.lines());
        boolean agrees = !sameNumerics && comparison.agrees() && comparison.isComplete();
        if (!sameNumerics && (!agrees || comparison.leavesDoubt()) && task instanceof ExperimentTask experiment) {
            lines.addAll(NumericsChanges.since(stored.numerics(), experiment.plan()));
        }
        return new Verdict(agrees ? Verdict.Kind.WITHIN_SAMPLING_ERROR : Verdict.Kind.DIFFERENT, lines);
    }

    /** What has happened to a file since the run, if anything. */
    private Optional<String> harm(String name, String hash) {
        Path file = stored.folder().resolve(name);
        if (!Files.isRegularFile(file)) {
            return Optional.of(" is missing");
        }
        return Hashes.of(file).equals(hash) ? Optional.empty() : Optional.of(" was edited after the run");
    }

    private String where(String table, Manifest rerun) {
        Path ours = stored.folder().resolve(table);
        Path theirs = rerun.folder().resolve(table);
        if (!Files.isRegularFile(ours)) {
            return "";
        }
        return ": " + (Files.exists(theirs) ? CellChanges.describe(ours, theirs) : "the rerun has no such table");
    }
}
