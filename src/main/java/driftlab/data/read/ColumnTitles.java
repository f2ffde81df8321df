package driftlab.data.read;

import driftlab.source.BadInput;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds columns by their titles, in any case and with any spacing. */
final class ColumnTitles {
    private ColumnTitles() {}

    static String plain(String title) {
        return Normalizer.normalize(title, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("[\\s\\p{Z}]+", " ")
                .toLowerCase(Locale.ROOT);
    }

    /** The places that bear a title. One that matches in case too is preferred, as k and K may both be there. */
    static int[] places(List<String> titles, String wanted) {
        int[] exact = IntStream.range(0, titles.size())
                .filter(i -> titles.get(i).equals(wanted))
                .toArray();
        String plain = plain(wanted);
        return exact.length > 0
                ? exact
                : IntStream.range(0, titles.size())
                        .filter(i -> plain(titles.get(i)).equals(plain))
                        .toArray();
    }

    /** The first row that holds every title asked for, without the # of a comment. */
    static Row header(List<Row> rows, ColumnRequest request) {
        List<FileFormat.Choice> wanted =
                request.columns().stream().filter(FileFormat.Choice::isTitled).toList();
        Row best = null;
        long most = 0;
        for (Row row : rows) {
            for (Row titles : row.cell(0).startsWith("#") && !isNumberSign(row, rows)
                    ? List.of(uncommented(row), row)
                    : List.of(row)) {
                boolean hasText = titles.cells().stream()
                        .anyMatch(cell -> !Numeral.of(cell).isNumber());
                long found = !hasText && row.line() > rows.get(0).line()
                        ? 0
                        : wanted.stream()
                                .filter(column -> places(titles.cells(), column.title()).length > 0)
                                .count();
                if (found == wanted.size()) {
                    return titles;
                }
                best = found > most ? titles : best;
                most = Math.max(most, found);
            }
        }
        throw absent(best != null ? best : lastWithoutNumbers(rows), wanted, request);
    }

    /** A lone # is the title of the row numbers, if the rows have a cell for it. */
    private static boolean isNumberSign(Row header, List<Row> rows) {
        List<Row> below = rows.stream()
                .filter(row -> row.line() > header.line() && !row.isComment())
                .toList();
        return header.cell(0).equals("#")
                && 2
                                * below.stream()
                                        .filter(row -> row.cells().size()
                                                == header.cells().size())
                                        .count()
                        > below.size();
    }

    private static Row uncommented(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, Row.trimmed(cells.get(0).substring(1)));
        return new Row(row.line(), cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells);
    }

    private static @Nullable Row lastWithoutNumbers(List<Row> rows) {
        return rows.stream()
                .takeWhile(row -> 2
                                * IntStream.range(0, row.width())
                                        .filter(row::hasNumber)
                                        .count()
                        < row.width())
                .max(Comparator.comparingInt(Row::width))
                .orElse(null);
    }

    private static BadInput absent(@Nullable Row header, List<FileFormat.Choice> wanted, ColumnRequest request) {
        List<String> titles = header == null
                ? List.of()
                : header.cells().stream().filter(t -> !t.isEmpty()).toList();
        FileFormat.Choice column = wanted.stream()
                .filter(each -> places(titles, each.title()).length == 0)
                .findFirst()
                .orElse(wanted.get(0));
        String advice = header == null
                ? "It seems to have no header. Pick columns by position, from 1."
                : titles.stream()
                        .filter(title -> plain(title).startsWith(plain(column.title())))
                        .findFirst()
                        .map(title -> "Did you mean " + ColumnRequest.quoted(title) + "?")
                        .orElseGet(() -> Spelling.suggest(
                                column.title(),
                                titles.stream()
                                        .map(title -> Prose.shortened(title, 60))
                                        .toList()));
        boolean foreign =
                request.format().encoding() == null && column.title().chars().anyMatch(c -> c > 127);
        return new BadInput(
                column.at(),
                "'" + request.name() + "' has no column " + column,
                advice + (foreign ? " If it is in another code page, name that: encoding: 'windows-1251'." : ""));
    }
}
