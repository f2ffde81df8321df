package driftlab.sbml;

import driftlab.source.Position;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the file says of something that becomes a line of the script.
 *
 * @param brief the comment at the end of the line
 * @param notes the paragraphs above it
 */
record Remark(String brief, List<String> notes, Position at) {
    static Remark at(Position at) {
        return new Remark("", List.of(), at);
    }

    static Remark of(SbmlModel.Heading heading) {
        return new Remark(heading.name().equals(heading.id()) ? "" : heading.name(), heading.notes(), heading.at());
    }

    Remark and(String more) {
        return new Remark(brief.isEmpty() || more.isEmpty() ? brief + more : brief + "; " + more, notes, at);
    }

    /** With what is said of the rule or the assignment that gives it its value. */
    Remark and(SbmlModel.Heading formula) {
        return new Remark(
                and(formula.name()).brief,
                Stream.concat(notes.stream(), formula.notes().stream()).toList(),
                formula.at());
    }
}
