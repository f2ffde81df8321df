package driftlab.task;

import driftlab.script.Study;
import driftlab.store.folder.Draft;
import driftlab.store.folder.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The last outcome of each task of a study that is run again and again, so that an unchanged task need not run. */
public final class EarlierOutcomes {
    /** For a single run: it keeps nothing. */
    static final EarlierOutcomes NONE = new EarlierOutcomes(false);

    /** The tables stay in the result folder, and are known by their hashes. The outcome goes if memory runs short. */
    private record Entry(String digest, SoftReference<Outcome> outcome, Map<String, String> tables) {}

    private final boolean keeps;
    private final Map<String, Entry> entries = new HashMap<>();

    public EarlierOutcomes() {
        this(true);
    }

    private EarlierOutcomes(boolean keeps) {
        this.keeps = keeps;
    }

    void retain(List<Task> tasks) {
        if (keeps) {
            entries.keySet().retainAll(tasks.stream().map(Task::name).toList());
        }
    }

    /** Fills the draft with the task's tables: from its folder if nothing has changed, and otherwise by running it. */
    Outcome recallOrRun(Task task, Study study, Path folder, Draft draft, Observer observer, Supplier<Outcome> run) {
        if (!keeps) {
            return run.get();
        }
        String digest = TaskDigest.of(task, study);
        Entry entry = entries.get(task.name());
        Outcome earlier = entry == null || !entry.digest.equals(digest) ? null : entry.outcome.get();
        if (entry != null && earlier != null && copyTables(entry.tables, folder, draft)) {
            observer.starting(task.name(), "unchanged", 0);
            return earlier;
        }
        Outcome outcome = run.get();
        // A failure names its line, which may have moved by the next run.
        if (outcome.failures().isEmpty()) {
            Map<String, String> tables = new HashMap<>();
            draft.tables()
                    .forEach(file -> tables.put(file, Hashes.of(draft.root().resolve(file))));
            entries.put(task.name(), new Entry(digest, new SoftReference<>(outcome), tables));
        }
        return outcome;
    }

    private static boolean copyTables(Map<String, String> tables, Path folder, Draft draft) {
        try {
            for (Map.Entry<String, String> table : tables.entrySet()) {
                if (!Hashes.of(folder.resolve(table.getKey())).equals(table.getValue())) {
                    return false;
                }
            }
            for (String file : tables.keySet()) {
                draft.copyTable(file, folder.resolve(file));
            }
            return true;
        } catch (IOException | UncheckedIOException gone) {
            return false;
        }
    }
}
