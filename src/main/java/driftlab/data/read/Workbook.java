package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

/** Finds the table in an .xlsx file. */
final class Workbook {
    private Workbook() {}

    static <T> T read(ColumnRequest request, TableUse<T> use) throws IOException {
        try (WorkbookParts book = new WorkbookParts(request)) {
            Map<WorkbookParts.Worksheet, TableLayout> found = new LinkedHashMap<>();
            List<BadInput> refusals = new ArrayList<>();
            for (WorkbookParts.Worksheet sheet : candidates(book.sheets(), request)) {
                try (RowSource rows = new WorksheetRows(book, sheet)) {
                    found.put(
                            sheet,
                            TableLayout.of(padded(rows.head()), request, false).unbounded());
                } catch (BadInput bad) {
                    refusals.add(bad);
                }
            }
            if (found.values().stream().anyMatch(layout -> layout.readable(request) > 0)) {
                found.values().removeIf(layout -> layout.readable(request) == 0);
            }
            if (found.isEmpty()) {
                throw refusals.isEmpty() ? request.refusal("has no sheet", "") : refusals.get(0);
            }
            List<String> names =
                    found.keySet().stream().map(WorkbookParts.Worksheet::name).toList();
            if (names.size() > 1) {
                throw request.refusal(
                        "has these columns on several sheets: " + String.join(", ", names),
                        "Choose one: sheet: '" + names.get(0) + "'");
            }
            Map.Entry<WorkbookParts.Worksheet, TableLayout> only =
                    found.entrySet().iterator().next();
            try (RowSource rows = new WorksheetRows(book, only.getKey())) {
                return use.of(rows, only.getValue(), '\t', "sheet '" + names.get(0) + "'");
            }
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException broken) {
            throw request.refusal(
                    "is a zip archive, but cannot be read as an .xlsx workbook",
                    "If it is damaged or of another kind, such as .ods, save it again as .xlsx or CSV. Unpack a zipped table.");
        }
    }

    private static List<WorkbookParts.Worksheet> candidates(List<WorkbookParts.Worksheet> all, ColumnRequest request) {
        FileFormat.Choice wanted = request.format().sheet();
        if (wanted == null) {
            return all.stream().filter(WorkbookParts.Worksheet::isVisible).toList();
        }
        List<String> names = all.stream().map(WorkbookParts.Worksheet::name).toList();
        int place = wanted.isTitled()
                ? Arrays.stream(ColumnTitles.places(names, wanted.title()))
                        .findFirst()
                        .orElse(all.size())
                : wanted.number() - 1;
        if (place >= all.size()) {
            throw new BadInput(
                    wanted.at(),
                    "'" + request.name() + "' has no sheet " + wanted,
                    Spelling.suggest(wanted.title(), names));
        }
        return List.of(all.get(place));
    }

    /** A sheet leaves out the empty cells at the end of a row. */
    private static List<Row> padded(List<Row> rows) {
        int most = rows.stream().mapToInt(Row::width).max().orElse(0);
        return rows.stream()
                .map(row -> new Row(
                        row.line(),
                        IntStream.range(0, most).mapToObj(row::cell).toList(),
                        row.typed(),
                        row.dated(),
                        false))
                .toList();
    }
}
