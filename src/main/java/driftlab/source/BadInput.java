package driftlab.source;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input is wrong, and nothing has run. */
public final class BadInput extends RuntimeException {
    private final List<Problem> problems;

    public BadInput(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    public BadInput(Position at, String cause, String suggestion) {
        this(List.of(new Problem(at, cause, suggestion)));
    }

    public List<Problem> problems() {
        return problems;
    }
}
