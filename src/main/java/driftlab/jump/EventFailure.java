package driftlab.jump;

import driftlab.equation.Equation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Why events made a path fail. Each is counted beside the uses of the boundary rules. */
public enum EventFailure {
    /** Its subject is the event. */
    RATE,
    /** Its subject is the state. */
    DOMAIN,
    /** Its subject is the event. */
    ENDLESS,
    /** Its subject is the event. */
    DRAW,
    /** Its subject is empty. */
    EXPLOSION,
    /** Steps that adapt became too short. Its subject is empty. */
    TOLERANCE;

    /** Its name among the counts of the rules, which no state of a script can have. */
    public String counter(String subject) {
        return name() + ": " + subject;
    }

    /** The subject of a count, if that is of this kind. */
    public Optional<String> subjectOf(String counter) {
        return Optional.of(counter)
                .filter(text -> text.startsWith(counter("")))
                .map(text -> text.substring(counter("").length()));
    }

    /** All the counts that an equation may have. */
    public static List<String> counters(Equation equation) {
        return Stream.concat(
                        equation.events().stream()
                                .flatMap(event -> Stream.concat(
                                        Stream.of(
                                                RATE.counter(event.declaredName()),
                                                ENDLESS.counter(event.declaredName()),
                                                DRAW.counter(event.declaredName())),
                                        event.resets().stream()
                                                .map(reset -> DOMAIN.counter(equation.states()
                                                        .get(reset.state())
                                                        .declaredName())))),
                        Stream.of(EXPLOSION.counter(""), TOLERANCE.counter("")))
                .distinct()
                .toList();
    }
}
