package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.Limit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the wanted numbers from each row, and counts the rows that lack one. */
final class ColumnExtractor {

    private static final String SUMMARY = "a summary of other rows";

    private final ColumnRequest request;
    private final SummaryRows summaries;
    private final boolean hasComments;
    private TableLayout layout;
    private final DecimalMark decimal;
    private final SkippedRows skips = new SkippedRows(List.of());
    private final List<double[]> columns = new ArrayList<>();
    private final Numeral[] numerals;
    private int[] lines = new int[1024];
    private int size;
    private long garbled;
    private boolean beganWithUnits;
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
        request.columns().forEach(column -> columns.add(new double[lines.length]));
    }

    NumericTable of(RowSource rows, String form) throws IOException {
        long seen = 0;
        for (Row row = rows.next(), next; row != null; row = next) {
            Limit.DATA_VALUES.check((double) ++seen * numerals.length, request.at());
            next = rows.next();
            if (row.line() < layout.firstLine() || isHeader(row) || !isWhole(row)) {
                continue;
            }
            if (summaries.isSummary(row, numerals, layout.places(), next == null)) {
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
                    "has no row with a number in every column that is named",
                    "Skipped: " + skips.all().get(0) + ".");
        }
        columns.replaceAll(column -> Arrays.copyOf(column, size));
        char mark = decimal.settle(columns, layout.body());
        return new NumericTable(
                List.copyOf(columns),
                Arrays.copyOf(lines, size),
                skips.all(),
                form + (mark == ',' ? ", decimal commas" : "") + ", rows from line " + layout.firstLine());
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
                            + " the cells; or pick columns by position.");
            skips.add("too " + (cells > layout.most() ? "many" : "few") + " cells", row.line(), "", false);
            return false;
        }
        if (SummaryRows.isLabelled(row)) {
            skips.add(SUMMARY, row.line(), row.cell(0), false);
            return false;
        }
        for (int c = 0; c < numerals.length; c++) {
            int place = layout.places()[c];
            Numeral numeral = Numeral.of(row.cell(place));
            numerals[c] = numeral;
            if (!numeral.isNumber() || (!row.typed().get(place) && decimal.rulesOut(numeral))) {
                skip(row, row.cell(place), numeral, request.columns().get(c));
                return false;
            }
        }
        return true;
    }

    private void skip(Row row, String cell, Numeral numeral, FileFormat.Choice column) {
        if (numeral.kind() == Numeral.Kind.MISSING) {
            skips.add("no value in column " + column, row.line(), "", false);
            return;
        }
        skips.add("no number in column " + column, row.line(), cell, false);
        garble(
                row,
                ColumnRequest.quoted(cell) + " in column " + column + " is not a number",
                numeral.isNumber() ? "Check decimal:." : "Only numbers can be read. Check the column, and separator:.");
    }

    private void garble(Row row, String cause, String suggestion) {
        // A row of units may come first, and the next then shows the fault better.
        if (++garbled == 1 || (garbled == 2 && beganWithUnits)) {
            beganWithUnits = IntStream.range(0, row.width()).noneMatch(row::hasNumber);
            firstGarbled = request.refusal(row.line(), cause, suggestion);
        }
    }

    private void keep(Row row) {
        if (size == lines.length) {
            lines = Arrays.copyOf(lines, size + size / 2);
            columns.replaceAll(column -> Arrays.copyOf(column, lines.length));
        }
        for (int c = 0; c < numerals.length; c++) {
            int place = layout.places()[c];
            columns.get(c)[size] = numerals[c].value() + 0.0;
            if (!row.typed().get(place)) {
                decimal.see(numerals[c], c, size, row.line(), row.cell(place));
            }
        }
        lines[size++] = (int) row.line();
    }
}
