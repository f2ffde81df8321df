package driftlab.sbml;

import java.util.List;
import java.util.regex.Pattern;

/** The notes of an SBML element, as paragraphs of plain text. */
final class XhtmlNotes {
    private static final Pattern BLOCK = Pattern.compile("p|div|br|li|tr|h\\d|pre|title|dt|dd");

    private XhtmlNotes() {}

    static List<String> of(XmlElement owner) {
        StringBuilder text = new StringBuilder();
        owner.all("notes").forEach(notes -> append(notes, text));
        return text.toString()
                .lines()
                .map(line ->
                        line.replaceAll(" +", " ").replaceAll("^ ?\\| ", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static void append(XmlElement element, StringBuilder text) {
        String gap = BLOCK.matcher(element.name()).matches() ? "\n" : "";
        text.append(element.name().equals("td") || element.name().equals("th") ? " | " : gap);
        for (int i = 0; i < element.texts().size(); i++) {
            text.append(element.texts().get(i).replaceAll("\\s+", " "));
            if (i < element.children().size()) {
                append(element.children().get(i), text);
            }
        }
        text.append(gap);
    }
}
