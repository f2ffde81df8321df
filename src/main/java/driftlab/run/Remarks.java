package driftlab.run;

import driftlab.experiment.Case;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The warnings and notes of a run, each once and in the order in which they arose. */
final class Remarks {
    private final Set<String> warnings;
    private final Set<String> notes = new LinkedHashSet<>();

    Remarks(List<String> planned) {
        warnings = new LinkedHashSet<>(planned);
    }

    void warn(String text) {
        warnings.add(text);
    }

    void note(String text) {
        notes.add(text);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    static String inVariant(Case subject) {
        return subject.name().isEmpty() ? "" : " in variant '" + subject.name() + "'";
    }
}
