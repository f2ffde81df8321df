package driftlab.data.read;

import driftlab.source.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the wanted values from each row, and counts the rows that lack one. */
final class ColumnExtractor {
    private static final String SUMMARY = "a summary of other rows";

    private final ColumnRequest request;
    private final SummaryRows summaries;
    private final boolean hasComments;
    private final DecimalMark decimal;
    private final SkippedRows skips = new SkippedRows(List.of());
    private final List<CellReader> readers = new ArrayList<>();
    private final Numeral[] numerals;
    private final IntStream.Builder lines = IntStream.builder();
    private final Map<Integer, Integer> totalLabels = new HashMap<>();
    private TableLayout layout;
    private int size;
    private long garbled;
    private boolean beganWithUnits;
    private boolean hasSelectable;
    private @Nullable BadInput firstGarbled;

    ColumnExtractor(ColumnRequest request, TableLayout layout, char separator) {
        this.request = request;
        this.layout = layout;
        decimal = new DecimalMark(request, separator);
        numerals = new Numeral[layout.places().length];
        summaries = new SummaryRows(numerals.length);
        // Where most rows start with #, that is part of their labels.
        hasComments = 2 * layout.body().stream().filter(Row::isComment).count()
                <= layout.body().size();
        List<Row> whole = layout.body().stream().filter(layout::fits).toList();
        for (int c = 0; c < numerals.length; c++) {
            readers.add(new CellReader(
                    request,
                    c,
                    ColumnKind.of(whole, layout.places()[c], request.uses().get(c)),
                    decimal));
        }
    }

    NumericTable of(RowSource rows, String form, ValueCount count) throws IOException {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            count.add(row, layout);
            if (row.line() < layout.firstLine() || isHeader(row) || !isWhole(row)) {
                continue;
            }
            hasSelectable |= isSelectable(row);
            if (!isSelectable(row) && summaries.isSummary(row, numerals, layout.places())) {
                skips.add(SUMMARY, row.line(), row.cell(0), false);
            } else {
                keep(row);
            }
        }
        // Where most rows are garbled, the file has been misunderstood, and the rest cannot be trusted.
        if (firstGarbled != null && (size == 0 || garbled > Math.max(size, 2))) {
            throw firstGarbled;
        }
        if (size == 0) {
            throw request.refusal(
                    "has no row with a value in every column that is named",
                    "Skipped: " + skips.all().get(0)
                            + ". To keep the rows in which a flag is empty, write where: missing(flag).");
        }
        char mark = decimal.settle(
                readers.stream().map(reader -> reader.values(size)).toList(), layout.body());
        int[] kept = lines.build().toArray();
        boolean hasPercentages = readers.stream().anyMatch(reader -> reader.kind == ColumnKind.PERCENT);
        NumericTable table = new NumericTable(
                readers.stream().map(reader -> reader.finish(kept)).toList(),
                new RowPlaces(
                        List.of(request.name()),
                        new int[1],
                        kept,
                        IntStream.range(0, size)
                                .map(row -> totalLabels.getOrDefault(row, 0))
                                .toArray()),
                skips.all(),
                form + (mark == ',' ? ", decimal commas" : "") + (hasPercentages ? ", per cent as fractions" : "")
                        + ", rows from line " + layout.firstLine());
        int total = hasSelectable ? -1 : summaries.endsWithTotal() ? size - 1 : summaries.beginsWithTotal() ? 0 : -1;
        return table.keeping(row -> row != total, SUMMARY, false);
    }

    /** Exports that were put one after another each bring a header, whose columns may stand in another order. */
    private boolean isHeader(Row row) {
        Optional<TableLayout> below = layout.below(row, request);
        below.ifPresent(other -> {
            layout = other;
            skips.add("a repeated header, whose order of the columns holds from there on", row.line(), "", false);
        });
        return below.isPresent();
    }

    private boolean isWhole(Row row) {
        if (hasComments && row.isComment()) {
            skips.add("commented out", row.line(), row.cell(0), false);
            return false;
        }
        if (!layout.fits(row)) {
            int cells = row.width() > layout.most() ? row.width() : row.cells().size();
            garble(
                    row,
                    cells + (cells == 1 ? " cell stands" : " cells stand") + " where " + layout.most()
                            + " are expected",
                    "Check separator:. Titles with blanks or numbers with commas need quotes if that sign also parts"
                            + " the cells. If the first column has no title, as R's row names have none, pick columns by position.");
            skips.add("too " + (cells > layout.most() ? "many" : "few") + " cells", row.line(), "", false);
            return false;
        }
        if (SummaryRows.isLabel(row.cell(0)) && !isSelectable(row)) {
            skips.add(SUMMARY, row.line(), row.cell(0), false);
            return false;
        }
        for (int c = 0; c < numerals.length; c++) {
            CellReader.Outcome outcome = readers.get(c).read(row, layout.places()[c]);
            numerals[c] = readers.get(c).numeral();
            if (outcome == CellReader.Outcome.GARBLED) {
                skipGarbled(row, c);
                return false;
            }
            if (outcome == CellReader.Outcome.EMPTY && !request.uses().get(c).mayBeEmpty()) {
                skips.add("no value in column " + request.columns().get(c), row.line(), "", false);
                return false;
            }
        }
        return true;
    }

    /** Whether the row is labelled as a total in a column of text by which the script picks its rows. */
    private boolean isSelectable(Row row) {
        for (int c = 0; c < numerals.length; c++) {
            if (request.uses().get(c).asLabel() && SummaryRows.isLabel(row.cell(layout.places()[c]))) {
                return true;
            }
        }
        return false;
    }

    private void skipGarbled(Row row, int c) {
        String cell = row.cell(layout.places()[c]);
        ColumnKind kind = readers.get(c).kind;
        skips.add("no " + kind.noun() + " in column " + request.columns().get(c), row.line(), cell, false);
        garble(
                row,
                ColumnRequest.quoted(cell) + " in column " + request.columns().get(c) + " is not a " + kind.noun(),
                numerals[c].isNumber()
                        ? "Check decimal:."
                        : "Check the column, and separator:. Text can only be compared with text, and a date is best written 2024-05-06 06:00:00.");
    }

    private void garble(Row row, String cause, String suggestion) {
        // A row of units may come first, and the next then shows the fault better.
        if (++garbled == 1 || (garbled == 2 && beganWithUnits)) {
            beganWithUnits = IntStream.range(0, row.width()).noneMatch(row::hasNumber);
            firstGarbled = request.refusal(row.line(), cause, suggestion);
        }
    }

    private void keep(Row row) {
        for (int c = 0; c < numerals.length; c++) {
            readers.get(c).keep(row, layout.places()[c], size);
        }
        for (String cell : row.cells()) {
            if (SummaryRows.isLabel(cell)) {
                totalLabels.merge(size, 1, Integer::sum);
            }
        }
        lines.add((int) row.line());
        size++;
    }
}
