package driftlab.api;

import driftlab.engine.Journal;
import driftlab.engine.LocalEngine;
import driftlab.experiment.Experiment;
import driftlab.expr.Constant;
import driftlab.kernel.Backend;
import driftlab.kernel.KernelFallback;
import driftlab.script.Overrides;
import driftlab.script.Studies;
import driftlab.script.Study;
import driftlab.store.folder.Manifest;
import driftlab.store.table.Columns;
import driftlab.store.table.CsvReader;
import driftlab.store.table.TableSink;
import driftlab.support.Threads;
import driftlab.task.Machine;
import driftlab.task.Observer;
import driftlab.task.Outcome;
import driftlab.task.StudyRun;
import driftlab.task.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A study to run, with the changes that the command line's flags would make. It is immutable: each change gives a new
 * one. A mistake in the study is a {@link BadInput}, thrown before anything runs.
 *
 * <pre>{@code
 * Result result = Driftlab.file(Path.of("study.groovy")).set("sigma", 0.5).paths(1000).run().get(0);
 * double[] flow = result.table("summary").numbers("flow_mean");
 * }</pre>
 */
public final class Driftlab {
    private static final AtomicBoolean HAS_LOGGED = new AtomicBoolean();

    private final Function<Overrides, Study> reader;
    private final Path folder;
    private final Overrides overrides;
    private final LocalEngine engine;

    private Driftlab(Function<Overrides, Study> reader, Path folder, Overrides overrides, LocalEngine engine) {
        this.reader = reader;
        this.folder = folder;
        this.overrides = overrides;
        this.engine = engine;
    }

    /** A script or a scenario. */
    public static Driftlab file(Path file) {
        return of(
                overrides -> Studies.load(file, overrides),
                file.toAbsolutePath().resolveSibling("."));
    }

    /** The text of a script, whose includes are found from {@code folder}. */
    public static Driftlab script(String text, Path folder) {
        return of(overrides -> Studies.parse(text, folder, overrides), folder);
    }

    /** An experiment built in Java. It has no sources from which a folder could be verified, so it runs in memory. */
    public static Driftlab of(Experiment experiment) {
        return of(overrides -> Studies.of(experiment, overrides), Path.of(""));
    }

    /** Takes only the experiment or fit of this name. */
    public Driftlab experiment(String name) {
        return with(overrides.withExperiment(name));
    }

    public Driftlab set(String parameter, double value) {
        return set(parameter, new Constant(value).toString());
    }

    /** Gives a parameter a formula, such as "3 * a". It replaces an earlier call for the same parameter. */
    public Driftlab set(String parameter, String formula) {
        String start = parameter + "=";
        List<String> sets = Stream.concat(
                        overrides.sets().stream().filter(set -> !set.startsWith(start)), Stream.of(start + formula))
                .toList();
        return with(new Overrides(
                overrides.experiment(), sets, overrides.paths(), overrides.seed(), overrides.unchecked()));
    }

    public Driftlab paths(long paths) {
        return with(new Overrides(
                overrides.experiment(), overrides.sets(), paths, overrides.seed(), overrides.unchecked()));
    }

    public Driftlab seed(long seed) {
        return with(new Overrides(
                overrides.experiment(), overrides.sets(), overrides.paths(), seed, overrides.unchecked()));
    }

    /** Skips the check of the results' accuracy, as {@code --unchecked} does. */
    public Driftlab unchecked() {
        return with(new Overrides(overrides.experiment(), overrides.sets(), overrides.paths(), overrides.seed(), true));
    }

    /** All cores are used unless this is called. The results do not depend on it. */
    public Driftlab threads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("at least one thread is needed");
        }
        return new Driftlab(reader, folder, overrides, new LocalEngine(threads));
    }

    /** Runs in memory, and gives one result for each experiment or fit. No file is written and no figure drawn. */
    public List<Result> run() {
        return Threads.onDeepStack(
                () -> load().tasksToRun().stream().map(this::inMemory).toList());
    }

    /** Does what {@code driftlab run --out} does. The results read their tables from the folders when asked. */
    public List<Result> runInto(Path out) {
        return Threads.onDeepStack(() -> {
            List<Result> results = new ArrayList<>();

            load().into(out, Machine.of(engine), new Observer() {
                @Override
                public void finished(Outcome outcome, Path result) {
                    Manifest manifest = Manifest.read(result);
                    Set<String> files = manifest.hashes(Manifest.Section.TABLES).keySet();
                    results.add(new Result(
                            manifest.name(), outcome, files, file -> Columns.read(CsvReader.of(result.resolve(file)))));
                }
            });
            return List.copyOf(results);
        });
    }

    private static Driftlab of(Function<Overrides, Study> reader, Path folder) {
        return new Driftlab(reader, folder, Overrides.NONE, LocalEngine.onAllCores());
    }

    private Driftlab with(Overrides changed) {
        return new Driftlab(reader, folder, changed, engine);
    }

    /** Running without the vector module is a host's own choice. Any other cause of a slow kernel is logged, once. */
    private static void logFallback() {
        Backend.fallback()
                .filter(cause -> cause != KernelFallback.MODULE_NOT_ADDED && !HAS_LOGGED.getAndSet(true))
                .ifPresent(cause -> System.getLogger("driftlab").log(System.Logger.Level.WARNING, cause.warning()));
    }

    private StudyRun load() {
        logFallback();
        return StudyRun.of(reader.apply(overrides), overrides, folder);
    }

    private Result inMemory(Task task) {
        Map<String, Columns> tables = new HashMap<>();
        TableSink sink = (file, header) -> Columns.writer(header, table -> tables.put(file, table));
        Outcome outcome = task.run(Machine.of(engine), sink, Journal.NONE, Observer.NONE);
        return new Result(task.name(), outcome, tables.keySet(), file -> Objects.requireNonNull(tables.get(file)));
    }
}
