package driftlab.task;

import driftlab.script.Study;
import driftlab.source.Problem;
import driftlab.store.folder.Draft;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a task found, once its tables are written. */
public interface Outcome {
    /** The file name of the report. */
    String PAGE = "report.html";

    /** Its entries in the manifest. {@code diff} compares those under the key "plan". */
    Map<String, Object> manifest();

    /** Adds the figures, the page, and any file besides the study's own that it read. */
    void show(Draft draft, Study study);

    /** A few lines on what it found. */
    List<String> findings();

    /** What may make a result wrong or misleading. */
    List<String> warnings();

    /** What else a reader should know: choices that were made, rules that acted, why values are missing. */
    default List<String> notes() {
        return List.of();
    }

    /** What ran its paths; empty if it has none, or all were those of an earlier run. */
    default Optional<String> engine() {
        return Optional.empty();
    }

    /** Why the run counts as failed, although its results stand; empty if it does not. */
    List<Problem> failures();

    /** The same, to be shown beside the outcomes of the tasks that are comparable with its own. It is one of them. */
    default Outcome among(List<Outcome> all) {
        return this;
    }
}
