package driftlab.data.read;

import driftlab.source.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Works out what parts the cells of a text file, by trying each usual sign on its first rows. */
final class Separators {
    private static final String USUAL = "\t;|, ";

    /** One way to read the file. */
    record Reading(char separator, TableLayout layout) {}

    private Separators() {}

    static Reading choose(ColumnRequest request) throws IOException {
        Character stated = request.format().separator();
        List<Reading> readings = new ArrayList<>();
        BadInput refusal = null;
        double likeliest = -1;
        for (char separator : (stated != null ? stated.toString() : USUAL).toCharArray()) {
            List<Row> head = List.of();
            try (RowSource rows = new TextRows(request, separator)) {
                head = rows.head();
                readings.add(new Reading(separator, TableLayout.of(head, request, separator == TextRows.BLANKS)));
            } catch (BadInput bad) {
                // A fault of the text itself shows under the right separator, and perhaps under no other.
                double likelihood = head.isEmpty() ? 0.99 : likelihood(head);
                refusal = likelihood > likeliest ? bad : refusal;
                likeliest = Math.max(likeliest, likelihood);
            }
        }
        Reading best = null;
        for (Reading reading : readings) {
            best = best == null || merit(reading, request) > merit(best, request) ? reading : best;
        }
        if (best == null
                || (refusal != null
                        && best.layout.readable(request) == 0
                        && likeliest > likelihood(best.layout.body()))) {
            throw Objects.requireNonNull(refusal);
        }
        return settled(best, readings, request);
    }

    private static double merit(Reading reading, ColumnRequest request) {
        return reading.layout.readable(request) + 0.5 * likelihood(reading.layout.body());
    }

    /** The share of the text that falls into numbers, and a little more if rows are cut at all. */
    private static double likelihood(List<Row> rows) {
        double numbers = 0;
        double all = 0;
        for (Row row : rows.subList(Math.max(0, rows.size() - 50), rows.size())) {
            for (String cell : row.cells()) {
                numbers += Numeral.of(cell).kind() == Numeral.Kind.TEXT ? 0 : cell.length();
                all += cell.length();
            }
        }
        return numbers / Math.max(1, all) + (rows.get(rows.size() / 2).cells().size() > 1 ? 0.01 : 0);
    }

    /** Refuses a file that reads as well another way, with other numbers. */
    private static Reading settled(Reading best, List<Reading> readings, ColumnRequest request) {
        for (Reading other : readings) {
            Row mine = best.layout.body().get(best.layout.body().size() / 2);
            Row theirs = other.layout.body().get(other.layout.body().size() / 2);
            boolean rivals = best.separator == ','
                    && theirs.cells().size() == 1
                    && best.layout.readable(request) > 0
                    && other.layout.readable(request) >= best.layout.readable(request)
                    && !mine.cells().equals(theirs.cells());
            Character decimal = request.format().decimal();
            if (rivals && decimal == null) {
                throw request.refusal(
                        theirs.line(),
                        ColumnRequest.quoted(theirs.cell(0)) + " may be one number or two",
                        "Add separator: ',' for two columns, or decimal: ',' for one.");
            } else if (rivals && decimal != null && decimal == ',') {
                return other;
            }
        }
        return best;
    }
}
