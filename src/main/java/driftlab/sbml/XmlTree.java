package driftlab.sbml;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.source.TextFile;
import driftlab.source.XmlReaders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads an XML file into elements, within the limits on its size and nesting. */
final class XmlTree {
    private XmlTree() {}

    static XmlElement read(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new BadInput(Position.of(name), "this is a folder", "Name an SBML file in it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) Math.min(Limit.SBML_SIZE.value(), Integer.MAX_VALUE - 16) + 1);
            Limit.SBML_SIZE.check(bytes.length, Position.of(name));
            if (bytes.length > 1 && ((bytes[0] == 'P' && bytes[1] == 'K') || bytes[0] == 0x1f)) {
                throw new BadInput(
                        Position.of(name),
                        "this is an archive, and not XML",
                        "Unpack it, and name the SBML file in it.");
            }
            return root(XmlReaders.open(new ByteArrayInputStream(bytes)), name);
        } catch (IOException e) {
            throw TextFile.unreadable(e, file, name, Position.of(name));
        } catch (XMLStreamException e) {
            Location place = e.getLocation();
            throw new BadInput(
                    place == null
                            ? Position.of(name)
                            : new Position(
                                    name, Math.max(1, place.getLineNumber()), Math.max(1, place.getColumnNumber())),
                    "this is not well-formed XML",
                    String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    private static XmlElement root(XMLStreamReader xml, String file) throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.getEventType() == XMLStreamConstants.DTD) {
                throw new BadInput(
                        new Position(file, xml.getLocation().getLineNumber(), 1),
                        "a DOCTYPE is not read, as it could bring in other files",
                        "SBML needs none. Remove it.");
            }
        }
        XmlElement root = element(xml, new Position(file, xml.getLocation().getLineNumber(), 1), 1);
        while (xml.hasNext()) {
            xml.next();
        }
        return root;
    }

    private static XmlElement element(XMLStreamReader xml, Position at, int depth) throws XMLStreamException {
        Limit.SBML_NESTING.check(depth, at);
        QName tag = xml.getName();
        Map<QName, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeName(i), xml.getAttributeValue(i));
        }
        List<XmlElement> children = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (true) {
            // The parser tells where an event ends, and after text it has already taken the next '<'.
            Location end = xml.getLocation();
            Position next = new Position(
                    at.file(), end.getLineNumber(), Math.max(1, end.getColumnNumber() - (xml.isCharacters() ? 1 : 0)));
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                texts.add(text.toString());
                text.setLength(0);
                if (event == XMLStreamConstants.END_ELEMENT) {
                    return new XmlElement(tag, attributes, children, texts, at);
                }
                children.add(element(xml, next, depth + 1));
            } else if (event != XMLStreamConstants.COMMENT && xml.hasText()) {
                text.append(xml.getText());
            }
        }
    }
}
