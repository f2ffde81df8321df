package driftlab.data.read;

import driftlab.support.Decimals;
import driftlab.support.SerialDates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column as its kind has them, and gathers those of the rows that are kept. */
final class CellReader {
    enum Outcome {
        VALUE,
        EMPTY,
        GARBLED
    }

    final ColumnKind kind;
    private final int index;
    private final boolean marksGaps;
    private final DecimalMark decimal;
    private final DateColumn dates;
    private final Map<Double, String> labels = new HashMap<>();
    private double[] values = new double[1024];
    private Numeral numeral = Numeral.of("");
    private @Nullable DateText date;
    private double value;

    CellReader(ColumnRequest request, int index, ColumnKind kind, DecimalMark decimal) {
        this.index = index;
        // NA may be Namibia, unless the script asks whether cells are missing.
        marksGaps = request.uses().get(index).mayBeEmpty();
        this.kind = kind;
        this.decimal = decimal;
        dates = new DateColumn(request);
    }

    /** The number in the last cell; missing in a column of any other kind. */
    Numeral numeral() {
        return numeral;
    }

    Outcome read(Row row, int place) {
        String cell = row.cell(place);
        date = null;
        if (kind == ColumnKind.TEXT) {

            value = cell.isEmpty() || (marksGaps && Numeral.isGap(cell)) ? Double.NaN : TableColumn.code(cell);
            return Double.isNaN(value) ? Outcome.EMPTY : Outcome.VALUE;
        }
        if (kind.isTime()) {
            value = time(cell, row.typed().get(place));
        } else {
            numeral = kind == ColumnKind.PERCENT ? Numeral.ofPercentage(cell) : Numeral.of(cell);
            value = !row.typed().get(place) && decimal.rulesOut(numeral) ? Double.NaN : numeral.value();
        }
        return !Double.isNaN(value)
                ? Outcome.VALUE
                : Numeral.of(cell).kind() == Numeral.Kind.MISSING ? Outcome.EMPTY : Outcome.GARBLED;
    }

    private double time(String cell, boolean isSerial) {
        if (isSerial) {
            double serial = (double) SerialDates.milliseconds(Numeral.of(cell).value()) / SerialDates.MILLISECONDS;
            date = new DateText(serial, serial, serial, null);
            return serial;
        }
        if (kind == ColumnKind.CLOCK) {
            return DateText.clock(cell).orElse(Double.NaN);
        }
        date = DateText.of(cell).orElse(null);
        return date == null ? Double.NaN : date.value();
    }

    /** Keeps the last cell as the value with this number. */
    void keep(Row row, int place, int number) {
        if (kind == ColumnKind.DATE) {
            dates.add(date, row.cell(place));
            return;
        }
        if (number == values.length) {
            values = Arrays.copyOf(values, number + number / 2);
        }
        values[number] = value + 0.0;
        if (kind == ColumnKind.TEXT && !Double.isNaN(value)) {
            labels.putIfAbsent(value, row.cell(place));
        } else if (numeral.isNumber() && !row.typed().get(place)) {
            decimal.see(numeral, index, number, row.line(), row.cell(place));
        }
    }

    /** The values as they stand, for the decimal mark to mend. */
    double[] values(int count) {
        values = Arrays.copyOf(values, kind == ColumnKind.DATE ? 0 : count);
        return values;
    }

    TableColumn finish(int[] lines) {
        if (kind == ColumnKind.PERCENT) {
            Arrays.setAll(
                    values,
                    row -> Double.isNaN(values[row])
                            ? Double.NaN
                            : Decimals.asWritten(values[row]).movePointLeft(2).doubleValue());
        }
        return kind == ColumnKind.DATE ? dates.settled(lines) : new TableColumn(kind, values, values, labels);
    }
}
