package driftlab.data.read;

import driftlab.source.XmlReaders;
import driftlab.support.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook, read as they are asked for. */
final class WorksheetRows implements RowSource {
    private static final int MOST_COLUMNS = 16_384;

    private final WorkbookParts book;
    private final InputStream in;
    private final XMLStreamReader xml;
    private long line;

    WorksheetRows(WorkbookParts book, WorkbookParts.Worksheet sheet) throws IOException, XMLStreamException {
        this.book = book;
        in = book.open(sheet.path());
        xml = XmlReaders.open(in);
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("row")) {
                    Row row = row();
                    if (row.width() > 0) {
                        return row;
                    }
                }
            }
            return null;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private Row row() throws XMLStreamException {
        String number = WorkbookParts.attribute(xml, "r");
        line = number.isEmpty() ? line + 1 : Long.parseLong(number);
        Row row = new Row(line, new ArrayList<>(), new BitSet(), new BitSet(), false);
        long characters = 0;
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            int column = Math.max(row.cells().size(), column(WorkbookParts.attribute(xml, "r")));
            Objects.checkIndex(column, MOST_COLUMNS);
            row.cells().addAll(Collections.nCopies(column - row.cells().size(), ""));
            row.cells().add(cell(row, column));
            characters += TextLines.characters(row.cell(column));
            book.checkLength(characters);
        }
        return row;
    }

    private String cell(Row row, int column) throws XMLStreamException {
        String type = WorkbookParts.attribute(xml, "t");
        String style = WorkbookParts.attribute(xml, "s");
        String text = Row.trimmed(book.text(xml));
        if (text.isEmpty()) {
            return text;
        }
        return switch (type) {
            case "s" -> Row.trimmed(book.strings.get(Integer.parseInt(text)));
            case "b" -> Boolean.toString(text.equals("1"));
            case "", "n" -> {
                row.typed().set(column);
                row.dated().set(column, !style.isEmpty() && book.dateStyles.get(Integer.parseInt(style)));
                boolean isShifted = row.dated().get(column) && book.dayShift() > 0 && Double.parseDouble(text) >= 2;
                yield isShifted ? Decimals.exact(Double.parseDouble(text) + book.dayShift()) : text;
            }
            default -> text;
        };
    }

    /** From 0, for a place such as AB12; -1 if there is none. */
    private static int column(String place) {
        int number = 0;
        for (int at = 0; at < Math.min(4, place.length()) && place.charAt(at) >= 'A'; at++) {
            number = 26 * number + (place.charAt(at) - 'A' + 1);
        }
        return number - 1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
