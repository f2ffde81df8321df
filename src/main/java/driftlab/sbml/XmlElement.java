package driftlab.sbml;

import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.xml.namespace.QName;

/**
 * An element of an XML file, with its place.
 *
 * @param texts the text before each child, and after the last
 */
record XmlElement(
        QName tag, Map<QName, String> attributes, List<XmlElement> children, List<String> texts, Position at) {
    String name() {
        return tag.getLocalPart();
    }

    String namespace() {
        return tag.getNamespaceURI();
    }

    String text() {
        return String.join(" ", texts).strip();
    }

    Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(new QName(key))).map(String::strip);
    }

    String required(String key) {
        return attribute(key)
                .orElseThrow(() -> new BadInput(at, "<" + name() + "> needs the attribute '" + key + "'", ""));
    }

    boolean flag(String key, boolean otherwise) {
        return attribute(key).map(text -> truth(key, text)).orElse(otherwise);
    }

    boolean truth(String key, String text) {
        return switch (text) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default ->
                throw new BadInput(at, "'" + key + "' is '" + Prose.shortened(text, 40) + "'", "Write true or false.");
        };
    }

    OptionalDouble number(String key) {
        return attribute(key).map(text -> OptionalDouble.of(parsed(text))).orElse(OptionalDouble.empty());
    }

    /** A double as XML Schema spells it. Java's own parser would also take 1f and 0x1p3. */
    double parsed(String text) {
        if (text.matches("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?")) {
            return Double.parseDouble(text);
        }
        return switch (text) {
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            case "NaN" -> Double.NaN;
            default -> throw new BadInput(at, "'" + Prose.shortened(text, 40) + "' is not a number", "");
        };
    }

    /** The children of that name in this element's own namespace. */
    List<XmlElement> all(String name) {
        QName wanted = new QName(namespace(), name);
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    Optional<XmlElement> child(String name) {
        return all(name).stream().findFirst();
    }
}
