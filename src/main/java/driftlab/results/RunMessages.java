package driftlab.results;

import driftlab.experiment.SdeProblem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings and notes of a run, each once and in the order in which they arose. */
public final class RunMessages {
    private final Set<String> warnings;
    private final Set<String> notes = new LinkedHashSet<>();

    public RunMessages(List<String> planned) {
        warnings = new LinkedHashSet<>(planned);
    }

    public void warn(String text) {
        warnings.add(text);
    }

    public void note(String text) {
        notes.add(text);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public static String inVariant(SdeProblem problem) {
        return problem.name().isEmpty() ? "" : " in variant '" + problem.name() + "'";
    }
}
