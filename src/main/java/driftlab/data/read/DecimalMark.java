package driftlab.data.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells a file's decimal mark from its numbers. A number such as 1,234 has to wait until others have shown it. */
final class DecimalMark {
    private record Witness(long line, String text) {}

    /** What one column has shown. */
    private static final class Column {
        final Map<Character, BitSet> doubtful = new TreeMap<>();

        @Nullable
        Witness first;

        boolean hasSmallWholeNumbers;
        boolean hasUngroupedThousands;
    }

    private final ColumnRequest request;
    private final char separator;
    private final List<Column> columns = new ArrayList<>();
    private @Nullable Witness witness;
    private char mark;

    DecimalMark(ColumnRequest request, char separator) {
        this.request = request;
        this.separator = separator;
        request.columns().forEach(column -> columns.add(new Column()));
        mark = Objects.requireNonNullElse(request.format().decimal(), '\0');
    }

    /** Whether a number is written against the mark that the script states. */
    boolean rulesOut(Numeral numeral) {
        return request.format().decimal() != null
                && numeral.kind() == Numeral.Kind.NUMBER
                && numeral.mark() != 0
                && numeral.mark() != mark;
    }

    /** Takes note of a number that is kept. */
    void see(Numeral numeral, int column, int row, long line, String text) {
        Column seen = columns.get(column);
        if (numeral.kind() == Numeral.Kind.DOUBTFUL) {
            seen.doubtful.computeIfAbsent(numeral.mark(), key -> new BitSet()).set(row);
            seen.first = seen.first == null ? new Witness(line, text) : seen.first;
        } else if (numeral.mark() == 0) {
            seen.hasSmallWholeNumbers |= Math.abs(numeral.value()) < 1000;
            seen.hasUngroupedThousands |= Math.abs(numeral.value()) >= 1000;
        } else if (mark == 0) {
            mark = numeral.mark();
            witness = new Witness(line, text);
        } else if (numeral.mark() != mark && witness != null) {
            throw request.refusal(
                    line,
                    ColumnRequest.quoted(text) + " has another decimal mark than " + ColumnRequest.quoted(witness.text)
                            + " in line " + witness.line,
                    "Say which holds, and rows with the other are skipped: decimal: '" + mark + "'");
        }
    }

    /** Mends the numbers whose mark stood between thousands, and returns the decimal mark. */
    char settle(List<double[]> values, List<Row> firstRows) {
        char settled = mark != 0 ? mark : shownElsewhere(firstRows);
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            double[] numbers = values.get(c);
            for (Map.Entry<Character, BitSet> doubtful : column.doubtful.entrySet()) {
                char used = doubtful.getKey();
                if (settled == 0 && !isPlainlyDecimal(column, used)) {
                    Witness first = Objects.requireNonNull(column.first);
                    throw request.refusal(
                            first.line,
                            "the '" + used + "' in " + ColumnRequest.quoted(first.text)
                                    + " may be a decimal mark or stand between thousands",
                            "Say which sign is the decimal mark: decimal: '.' or decimal: ','");
                }
                if (settled != 0 && used != settled) {
                    doubtful.getValue().stream().forEach(row -> numbers[row] = Math.rint(1000 * numbers[row]));
                }
            }
        }
        return settled;
    }

    /** Points between thousands belong with semicolons, or with smaller numbers that have no point. */
    private boolean isPlainlyDecimal(Column column, char used) {
        return column.doubtful.size() == 1
                && (column.hasUngroupedThousands
                        || (used == '.' && (separator == ',' || (separator != ';' && !column.hasSmallWholeNumbers))));
    }

    /** The mark of the columns that were not asked for, if they agree. */
    private static char shownElsewhere(List<Row> rows) {
        Set<Character> marks = new HashSet<>();
        for (Row row : rows) {
            for (int i = 0; i < row.cells().size(); i++) {
                Numeral numeral = Numeral.of(row.cell(i));
                if (numeral.kind() == Numeral.Kind.NUMBER
                        && numeral.mark() != 0
                        && !row.typed().get(i)) {
                    marks.add(numeral.mark());
                }
            }
        }
        return marks.size() == 1 ? marks.iterator().next() : '\0';
    }
}
