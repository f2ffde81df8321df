package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of some files that hold a value in every wanted column.
 *
 * @param form how they were read, in words
 */
public record NumericTable(List<TableColumn> typed, RowPlaces places, List<SkippedRows.Skip> skips, String form)
        implements Serializable {
    public List<double[]> columns() {
        return typed.stream().map(TableColumn::values).toList();
    }

    public int[] lines() {
        return places.lines();
    }

    /** Leaves out the other rows, and counts them. {@code asked} says whether the script wanted that. */
    public NumericTable keeping(IntPredicate keep, String reason, boolean asked) {
        int[] rows = IntStream.range(0, lines().length).filter(keep).toArray();
        if (rows.length == lines().length) {
            return this;
        }
        SkippedRows all = new SkippedRows(skips);
        IntStream.range(0, lines().length)
                .filter(keep.negate())
                .forEach(row -> all.add(
                        asked || places.files().size() == 1 ? reason : reason + " in '" + places.file(row) + "'",
                        lines()[row],
                        "",
                        asked));
        return new NumericTable(
                typed.stream().map(column -> column.at(rows)).toList(), places.at(rows), all.all(), form);
    }

    /** The rows of files of one form, one file after another. A date in any of them may settle the order of the day and the month. */
    public static NumericTable stacked(List<ColumnRequest> requests) {
        try {
            return concatenated(requests);
        } catch (BadInput refusal) {
            if (requests.size() == 1
                    || !refusal.problems().get(0).suggestion().startsWith(DateColumn.ORDER + "dates: 'day")) {
                throw refusal;
            }
            List<NumericTable> readings = Stream.of(DateOrder.DAY, DateOrder.MONTH)
                    .flatMap(order -> inOrder(requests, order).stream())
                    .toList();
            if (readings.size() != 1) {
                throw refusal;
            }
            return readings.get(0);
        }
    }

    private static Optional<NumericTable> inOrder(List<ColumnRequest> requests, DateOrder order) {
        try {
            return Optional.of(concatenated(requests.stream()
                    .map(each -> new ColumnRequest(
                            each.file(),
                            each.name(),
                            each.columns(),
                            each.uses(),
                            each.format().with(order),
                            each.at()))
                    .toList()));
        } catch (BadInput ruledOut) {
            return Optional.empty();
        }
    }

    private static NumericTable concatenated(List<ColumnRequest> requests) {
        List<NumericTable> parts = new ArrayList<>();
        List<SkippedRows.Skip> skips = new ArrayList<>();
        ValueCount count = new ValueCount(requests);
        for (ColumnRequest request : requests) {
            NumericTable part = read(request, count);
            parts.add(part);
            for (int c = 0; c < part.typed.size(); c++) {
                TableColumn first = parts.get(0).typed.get(c);
                TableColumn own = part.typed.get(c);
                if (own.kind() != first.kind() || own.isZoned() != first.isZoned()) {
                    throw request.refusal(
                            part.lines()[0],
                            "column " + request.columns().get(c) + " holds a " + own.description() + ", but in '"
                                    + requests.get(0).name() + "' a " + first.description(),
                            "Stacked files must have one form.");
                }
            }
            part.skips.forEach(skip -> skips.add(skip.in(request.name())));
        }
        NumericTable first = parts.get(0);
        return parts.size() == 1
                ? first
                : new NumericTable(
                        IntStream.range(0, first.typed.size())
                                .mapToObj(c -> TableColumn.stacked(parts.stream()
                                        .map(part -> part.typed.get(c))
                                        .toList()))
                                .toList(),
                        RowPlaces.stacked(
                                parts.stream().map(NumericTable::places).toList()),
                        List.copyOf(skips),
                        parts.size() + " files stacked, the first with " + first.form);
    }

    public static NumericTable read(ColumnRequest request) {
        return read(request, new ValueCount(List.of(request)));
    }

    private static NumericTable read(ColumnRequest request, ValueCount count) {
        return open(
                request,
                (rows, layout, separator, form) ->
                        new ColumnExtractor(request, layout, separator).of(rows, form, count));
    }

    static <T> T open(ColumnRequest request, TableUse<T> use) {
        if (Files.exists(request.file()) && !Files.isRegularFile(request.file())) {
            throw request.refusal("is not a plain file", "Name a file that holds the table.");
        }
        try {
            String start;
            try (InputStream in = Files.newInputStream(request.file())) {
                start = HexFormat.of().formatHex(in.readNBytes(4));
            }
            if (start.equals("d0cf11e0")) {
                throw request.refusal(
                        "is an old .xls workbook, or has a password", "Save it as .xlsx with no password, or as CSV.");
            }
            if (start.equals("3c3f786d") || start.equals("efbbbf3c")) {
                throw request.refusal("is XML, and not a table", "Convert it to CSV first.");
            }
            return start.equals("504b0304") ? Workbook.read(request, use) : text(request, use);
        } catch (IOException e) {
            throw TextFile.unreadable(e, request.file(), request.name(), request.at());
        }
    }

    private static <T> T text(ColumnRequest request, TableUse<T> use) throws IOException {
        if (request.format().sheet() != null) {
            throw request.refusal("is text, and so has no sheets", "Leave out sheet:.");
        }
        Separators.Reading reading = Separators.choose(request);
        char separator = reading.separator();
        String parted = separator == '\t' ? "tabs" : separator == TextRows.BLANKS ? "blanks" : "'" + separator + "'";
        try (RowSource rows = new TextRows(request, separator)) {
            return use.of(
                    rows,
                    reading.layout(),
                    separator,
                    reading.layout().most() == 1 ? "one column" : "cells parted by " + parted);
        }
    }
}
