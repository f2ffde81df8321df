package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads an .xlsx file row by row. */
final class Workbook {
    private Workbook() {}

    static NumericTable read(ColumnRequest request) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(request.file().toFile(), new ReadingOptions(false, true))) {
            Map<Sheet, TableLayout> found = new LinkedHashMap<>();
            List<BadInput> refusals = new ArrayList<>();
            for (Sheet sheet : candidates(book, request)) {
                try (RowSource rows = rows(sheet)) {
                    found.put(
                            sheet,
                            TableLayout.of(padded(rows.head()), request, false).unbounded());
                } catch (BadInput bad) {
                    refusals.add(bad);
                }
            }
            if (found.values().stream().anyMatch(layout -> layout.readable() > 0)) {
                found.values().removeIf(layout -> layout.readable() == 0);
            }
            if (found.isEmpty()) {
                throw refusals.isEmpty() ? request.refusal("has no sheet", "") : refusals.get(0);
            }
            List<String> names = found.keySet().stream().map(Sheet::getName).toList();
            if (names.size() > 1) {
                throw request.refusal(
                        "has these columns on several sheets: " + String.join(", ", names),
                        "Choose one: sheet: '" + names.get(0) + "'");
            }
            Map.Entry<Sheet, TableLayout> only = found.entrySet().iterator().next();
            try (RowSource rows = rows(only.getKey())) {
                return new ColumnExtractor(request, only.getValue(), '\t').of(rows, "sheet '" + names.get(0) + "'");
            }
        } catch (BadInput bad) {
            throw bad;
        } catch (RuntimeException | IOException broken) {
            // The library tells of a damaged file by all kinds of exception.
            throw request.refusal(
                    "is a zip archive, but cannot be read as an .xlsx workbook",
                    "If it is damaged or of another kind, such as .ods, save it again as .xlsx or CSV. Unpack a zipped table.");
        }
    }

    private static List<Sheet> candidates(ReadableWorkbook book, ColumnRequest request) {
        List<Sheet> all = book.getSheets().toList();
        FileFormat.Choice wanted = request.format().sheet();
        if (wanted == null) {
            return all.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        List<String> names = all.stream().map(Sheet::getName).toList();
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
                        row.line(), IntStream.range(0, most).mapToObj(row::cell).toList(), row.typed()))
                .toList();
    }

    private static RowSource rows(Sheet sheet) throws IOException {
        Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream();
        Iterator<org.dhatim.fastexcel.reader.Row> source = stream.iterator();
        return new RowSource() {
            @Override
            public @Nullable Row next() {
                while (source.hasNext()) {
                    Row row = converted(source.next());
                    if (row.width() > 0) {
                        return row;
                    }
                }
                return null;
            }

            @Override
            public void close() {
                stream.close();
            }
        };
    }

    private static Row converted(org.dhatim.fastexcel.reader.Row row) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            Object value = cell == null ? null : cell.getValue();
            typed.set(cells.size(), value instanceof Number);
            boolean raw = cell != null && (value instanceof Number || cell.getType() == CellType.ERROR);
            Object text = raw ? cell.getRawValue() : value;
            cells.add(text == null ? "" : Row.trimmed(text.toString()));
        }
        return new Row(row.getRowNum(), cells, typed);
    }
}
