package driftlab.data.read;

import driftlab.source.Limit;
import driftlab.source.XmlReaders;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What the sheets of a workbook share (ECMA-376, part 1). Elements are known by their local names, so that the strict
 * and the transitional form read alike.
 */
final class WorkbookParts implements Closeable {
    private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]");
    private static final Pattern DATE_CODE = Pattern.compile("[ymdhs]");

    record Worksheet(String name, String path, boolean isVisible) {}

    private interface Visitor {
        void start(XMLStreamReader xml) throws XMLStreamException;
    }

    final ColumnRequest request;
    final List<String> strings = new ArrayList<>();

    /** The styles that show a number as a date or a time. */
    final BitSet dateStyles = new BitSet();

    private final ZipFile zip;
    private final long longestRow = Limit.DATA_LINE.value();
    private boolean countsFrom1904;

    WorkbookParts(ColumnRequest request) throws IOException {
        this.request = request;
        zip = new ZipFile(request.file().toFile(), StandardCharsets.ISO_8859_1);
    }

    /** Reads all but the sheets themselves. */
    List<Worksheet> sheets() throws IOException, XMLStreamException {
        List<String> mains = new ArrayList<>();
        if (zip.getEntry("_rels/.rels") != null) {
            visit("_rels/.rels", xml -> {
                if (attribute(xml, "Type").endsWith("/officeDocument")) {
                    mains.add(resolved("", attribute(xml, "Target")));
                }
            });
        }
        String main = mains.isEmpty() ? "xl/workbook.xml" : mains.get(0);
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        Map<String, String> byId = new HashMap<>();
        Map<String, String> byType = new HashMap<>();
        visit(folder + "_rels/" + main.substring(folder.length()) + ".rels", xml -> {
            byId.put(attribute(xml, "Id"), resolved(folder, attribute(xml, "Target")));
            byType.put(attribute(xml, "Type").replaceFirst(".*/", ""), resolved(folder, attribute(xml, "Target")));
        });
        List<Worksheet> sheets = new ArrayList<>();
        visit(main, xml -> {
            countsFrom1904 |= attribute(xml, "date1904").matches("1|true");
            if (xml.getLocalName().equals("sheet")) {
                sheets.add(new Worksheet(
                        attribute(xml, "name"),
                        byId.getOrDefault(attribute(xml, "id"), ""),
                        attribute(xml, "state").matches("|visible")));
            }
        });
        readStrings(byType.getOrDefault("sharedStrings", folder + "sharedStrings.xml"));
        readStyles(byType.getOrDefault("styles", folder + "styles.xml"));
        return sheets;
    }

    /** What to add to a date's number to make it a serial date. */
    int dayShift() {
        return countsFrom1904 ? 1462 : 0;
    }

    InputStream open(String path) throws IOException {
        ZipEntry entry = zip.getEntry(path);
        if (entry == null) {
            throw new NoSuchFileException(path);
        }
        return zip.getInputStream(entry);
    }

    /** The text of the element at which the reader stands, without formulas and phonetic guides. */
    String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean isGuide = false;
        boolean counts = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                String name = xml.getLocalName();
                depth += xml.isStartElement() ? 1 : -1;
                isGuide ^= name.equals("rPh");
                counts = xml.isStartElement() && !isGuide && (name.equals("t") || name.equals("v"));
            } else if (counts && xml.hasText() && event != XMLStreamConstants.COMMENT) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                if (text.length() > 1000) {
                    // A character takes at most two chars. Its row is counted exactly.
                    checkLength(text.length() / 2);
                }
            }
        }
        return text.toString();
    }

    void checkLength(long characters) {
        if (characters > longestRow) {
            Limit.DATA_LINE.check((double) characters, request.at());
        }
    }

    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void readStrings(String path) throws IOException, XMLStreamException {
        long[] characters = new long[1];
        if (zip.getEntry(path) != null) {
            visit(path, xml -> {
                if (xml.getLocalName().equals("si")) {
                    strings.add(text(xml));
                    // A text takes the room of several numbers.
                    characters[0] += 56 + strings.get(strings.size() - 1).length();
                    Limit.DATA_VALUES.check((double) characters[0] / Double.BYTES, request.at());
                }
            });
        }
    }

    private void readStyles(String path) throws IOException, XMLStreamException {
        Map<Integer, Boolean> custom = new HashMap<>();
        int[] style = {-1};
        if (zip.getEntry(path) != null) {
            visit(path, xml -> {
                String name = xml.getLocalName();
                if (name.equals("numFmt") && style[0] < 0) {
                    String code = NOT_A_CODE
                            .matcher(attribute(xml, "formatCode").toLowerCase(Locale.ROOT))
                            .replaceAll("");
                    custom.put(
                            Integer.valueOf(attribute(xml, "numFmtId")),
                            DATE_CODE.matcher(code).find());
                } else if (name.equals("cellXfs")) {
                    style[0] = 0;
                } else if (name.equals("xf") && style[0] >= 0) {
                    int format = Integer.parseInt("0" + attribute(xml, "numFmtId"));
                    dateStyles.set(
                            style[0]++,
                            custom.getOrDefault(
                                    format, (format >= 14 && format <= 22) || (format >= 45 && format <= 47)));
                }
            });
        }
    }

    private void visit(String path, Visitor visitor) throws IOException, XMLStreamException {
        try (InputStream in = open(path)) {
            XMLStreamReader xml = XmlReaders.open(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.start(xml);
                }
            }
        }
    }

    private static String resolved(String folder, String target) {
        return target.startsWith("/") ? target.substring(1) : (folder + target).replaceAll("[^/]+/\\.\\./", "");
    }
}
