package driftlab.store.resume;

import driftlab.engine.BlockCodec;
import driftlab.engine.BlockResult;
import driftlab.engine.Evaluations;
import driftlab.engine.Journal;
import driftlab.experiment.Job;
import driftlab.support.Prose;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A journal on disk: the job's fingerprint, and then its blocks in order. Each job has a file of its own and the last
 * few are kept, so that a small trial does not cost the work of a long run.
 */
public final class FileJournal implements Journal, AutoCloseable {
    private static final int JOBS_KEPT = 3;
    private static final int RARE_JOBS_KEPT = 256;

    private final Path folder;
    private final String build;
    private final Consumer<String> note;
    private final boolean ofRepeats;
    private final String prefix;
    private @Nullable FileJournal rare;
    private @Nullable RecordFile file;
    private @Nullable FileEvaluations evaluations;
    private boolean hasTold;

    /** Work is reused only by the same {@code build} of driftlab. {@code note} is told what was reused, or why not. */
    public FileJournal(Path folder, String build, Consumer<String> note) {
        this(folder, build, note, false);
    }

    private FileJournal(Path folder, String build, Consumer<String> note, boolean ofRepeats) {
        this.ofRepeats = ofRepeats;
        prefix = ofRepeats ? "repeats-" : "journal-";
        this.folder = folder;
        this.build = build;
        this.note = note;
    }

    @Override
    public void replay(Job job, Consumer<BlockResult> results) {
        if (job.totalPaths() == 0) {
            return;
        }
        close();
        try {
            Fingerprint now = Fingerprint.of(job, build);
            Path path = folder.resolve(prefix + now.id());
            List<Path> others = newestFirst(path);
            RecordFile records = new RecordFile(path);
            file = records;
            if (records.next().map(Fingerprint::decode).equals(Optional.of(now))) {
                tell(replay(records, results), job.totalPaths());
            } else {
                if (!others.isEmpty() && !ofRepeats) {
                    explainMiss(now, others.get(0));
                }
                records.clear();
                records.append(now.encode());
            }
            Files.setLastModifiedTime(path, FileTime.from(Instant.now()));
            for (int i = (ofRepeats ? RARE_JOBS_KEPT : JOBS_KEPT) - 1; i < others.size(); i++) {
                Files.delete(others.get(i));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void append(BlockResult result) {
        try {
            Objects.requireNonNull(file).append(BlockCodec.encode(result));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Journal ofRareEvents() {
        if (rare == null) {
            rare = new FileJournal(folder, build, note, true);
        }
        return rare;
    }

    @Override
    public Evaluations ofFit(String fingerprint) {
        Path path =
                folder.resolve(prefix + Digest.of(List.of(build, fingerprint)).substring(0, 16));
        try {
            for (Path other : newestFirst(path).stream().skip(JOBS_KEPT - 1).toList()) {
                Files.delete(other);
            }
            FileEvaluations opened = new FileEvaluations(path);
            evaluations = opened;
            if (opened.size() > 0) {
                note.accept("Resuming: " + Prose.count(opened.size(), "value")
                        + " of the likelihood from an earlier run are reused.");
            }
            return opened;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (rare != null) {
            rare.close();
        }
        try {
            if (file != null) {
                file.close();
            }
            if (evaluations != null) {
                evaluations.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the number of paths that were handed over. */
    private static long replay(RecordFile records, Consumer<BlockResult> results) throws IOException {
        long paths = 0;
        for (Optional<byte[]> next = records.next(); next.isPresent(); next = records.next()) {
            BlockResult result = BlockCodec.decode(next.get());
            results.accept(result);
            paths += result.block().paths();
        }
        records.cutHere();
        return paths;
    }

    private void tell(long reused, long total) {
        if (ofRepeats) {
            if (reused > 0 && !hasTold) {
                note.accept("Resuming: the repeats of a rare event that were finished earlier are reused.");
                hasTold = true;
            }
        } else if (reused == total) {
            note.accept("Reusing the paths of an earlier run: nothing that they depend on has changed.");
        } else if (reused > 0) {
            note.accept("Resuming: " + Prose.grouped(reused) + " of " + Prose.grouped(total)
                    + " paths were finished earlier.");
        }
    }

    private void explainMiss(Fingerprint now, Path latest) throws IOException {
        try (RecordFile earlier = new RecordFile(latest)) {
            earlier.next()
                    .map(Fingerprint::decode)
                    .ifPresent(then -> note.accept("Simulating afresh, as " + now.changesSince(then) + " changed."));
        }
    }

    private List<Path> newestFirst(Path except) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(each -> String.valueOf(each.getFileName()).startsWith(prefix) && !each.equals(except))
                    .sorted(Comparator.comparingLong(
                                    (Path each) -> each.toFile().lastModified())
                            .reversed())
                    .toList();
        }
    }
}
