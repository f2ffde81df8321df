package driftlab.data.read;

import driftlab.source.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies in a file.
 *
 * @param firstLine the line at which its rows start
 * @param places where each wanted column stands, from 0
 * @param fewest with fewer cells than this, or more than {@code most}, a row's columns may have slipped
 * @param body its first rows
 */
record TableLayout(long firstLine, int[] places, int fewest, int most, List<Row> body) {

    /** With {@code strict}, as between blanks, an empty cell leaves no trace, and so every cell must be there. */
    static TableLayout of(List<Row> head, ColumnRequest request, boolean strict) {
        if (head.isEmpty()) {
            throw request.refusal("is empty", "");
        }
        Integer stated = request.format().header();
        Row header = null;
        if (request.columns().stream().anyMatch(FileFormat.Choice::isTitled)) {
            List<Row> candidates = head.stream()
                    .filter(row -> stated == null || row.line() == stated)
                    .toList();
            if (candidates.isEmpty()) {
                throw request.refusal(
                        "has no column names where header: puts them", "Give their line, or pick columns by position.");
            }
            header = ColumnTitles.header(candidates, request);
        }
        long above = header != null ? header.line() : stated != null ? stated : 0;
        List<Row> body = head.stream().filter(row -> row.line() > above).toList();
        if (body.isEmpty()) {
            throw request.refusal("has no rows below its header", "");
        }
        int usual = usualCount(body);
        if (header != null && hasRowNames(header, body, usual)) {
            header = new Row(
                    header.line(),
                    Stream.concat(Stream.of(""), header.cells().stream()).toList());
        }
        int most = header != null ? header.cells().size() : usual;
        int[] places = places(header, request, most);
        int[] numeric = numericColumns(body, usual);
        if (header == null && stated == null) {
            body = withoutTitles(body, numeric, strict ? usual : 0);
        }
        int fewest = strict ? most : numeric.length == 0 ? 0 : Math.min(most, numeric[numeric.length - 1] + 1);
        return new TableLayout(body.get(0).line(), places, fewest, most, body);
    }

    /** The layout below a row, if that is another header. One that lacks some of the titles is refused. */
    Optional<TableLayout> below(Row row, ColumnRequest request) {
        if (row.hasNumber(places[0]) || hasAnyNumber(row) || row.width() < Math.min(2, places.length)) {
            return Optional.empty();
        }
        List<FileFormat.Choice> titled =
                request.columns().stream().filter(FileFormat.Choice::isTitled).toList();
        List<FileFormat.Choice> absent = titled.stream()
                .filter(column -> ColumnTitles.places(row.cells(), column.title()).length == 0)
                .toList();
        if (absent.size() == titled.size()) {
            return Optional.empty();
        }
        if (!absent.isEmpty()) {
            throw request.refusal(
                    row.line(), "a second header has no column " + absent.get(0), "Give each table a file of its own.");
        }
        int[] moved = places(row, request, row.cells().size());
        if (Arrays.equals(moved, places)) {
            return Optional.of(this);
        }
        if (row.startsQuoted()
                && Arrays.equals(Arrays.stream(moved).map(place -> place + 1).toArray(), places)
                && most == row.cells().size() + 1) {
            // The same titles, over row names.
            return Optional.of(this);
        }
        boolean unbounded = most == Integer.MAX_VALUE;
        return Optional.of(new TableLayout(
                firstLine,
                moved,
                fewest == most
                        ? row.cells().size()
                        : Math.min(fewest, row.cells().size()),
                unbounded ? most : row.cells().size(),
                body));
    }

    /**
     * R writes no title over its row names, which it quotes. Rows that end in a separator have one more cell too, so where the last
     * cell is always empty the names must be R's own rising numbers.
     */
    private static boolean hasRowNames(Row header, List<Row> body, int usual) {
        List<Row> rows =
                body.stream().filter(row -> row.cells().size() == usual).toList();
        if (usual != header.cells().size() + 1
                || !header.startsQuoted()
                || !rows.stream().allMatch(Row::startsQuoted)) {
            return false;
        }
        return rows.stream().anyMatch(row -> row.width() == usual)
                || IntStream.range(0, rows.size())
                        .allMatch(n -> rows.get(n).cell(0).matches("\\d{1,9}")
                                && (n == 0
                                        || Integer.parseInt(rows.get(n).cell(0))
                                                > Integer.parseInt(
                                                        rows.get(n - 1).cell(0))));
    }

    boolean fits(Row row) {
        return row.cells().size() >= fewest && row.width() <= most;
    }

    /** The share of the first rows that can be read in every wanted column. */
    double readable(ColumnRequest request) {
        return body.stream()
                        .filter(row -> fits(row)
                                && IntStream.range(0, places.length)
                                        .allMatch(c -> isReadable(
                                                row, places[c], request.uses().get(c))))
                        .count()
                / (double) body.size();
    }

    private static boolean isReadable(Row row, int place, ColumnUse use) {
        return use.asLabel()
                || ColumnKind.ofCell(row, place) != ColumnKind.TEXT
                || (use.mayBeEmpty() && row.cell(place).isEmpty());
    }

    /** A spreadsheet has no cells to count, and its columns cannot slip. */
    TableLayout unbounded() {
        return new TableLayout(firstLine, places, 0, Integer.MAX_VALUE, body);
    }

    private static int[] places(@Nullable Row header, ColumnRequest request, int count) {
        return request.columns().stream()
                .mapToInt(column -> {
                    if (header == null || !column.isTitled()) {
                        if (column.number() > count) {
                            throw new BadInput(
                                    column.at(),
                                    "'" + request.name() + "' has no column " + column + ", as its rows have only "
                                            + count,
                                    "If the cells were cut wrongly, say what parts them: separator: ';'");
                        }
                        return column.number() - 1;
                    }
                    int[] found = ColumnTitles.places(header.cells(), column.title());
                    if (found.length > 1) {
                        throw new BadInput(
                                column.at(),
                                "'" + request.name() + "' has more than one column " + column,
                                "Pick one by its position: " + (found[0] + 1) + " or " + (found[1] + 1) + ".");
                    }
                    return found[0];
                })
                .toArray();
    }

    /** The commonest number of cells among the rows with a number in them. */
    private static int usualCount(List<Row> rows) {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.forEach(row -> counts.merge(row.cells().size(), hasAnyNumber(row) ? RowSource.HEAD : 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow()
                .getKey();
    }

    private static boolean hasAnyNumber(Row row) {
        return IntStream.range(0, row.width()).anyMatch(row::hasNumber);
    }

    private static int[] numericColumns(List<Row> rows, int count) {
        List<Row> last = rows.subList(Math.max(0, rows.size() - 50), rows.size()).stream()
                .filter(TableLayout::hasAnyNumber)
                .toList();
        return IntStream.range(0, count)
                .filter(column ->
                        2 * last.stream().filter(row -> row.hasNumber(column)).count() > last.size())
                .toArray();
    }

    /** The table starts with the first row that has numbers, and no text where the others have numbers. */
    private static List<Row> withoutTitles(List<Row> rows, int[] numeric, int cells) {
        List<Row> body = rows.stream()
                .dropWhile(row -> row.cells().size() < cells
                        || Arrays.stream(numeric).noneMatch(row::hasNumber)
                        || Arrays.stream(numeric)
                                .anyMatch(i -> Numeral.of(row.cell(i)).kind() == Numeral.Kind.TEXT))
                .toList();
        return body.isEmpty() ? rows : body;
    }
}
