package driftlab.fit.series;

import driftlab.data.Dataset;
import driftlab.data.read.ColumnKind;
import driftlab.data.read.DateText;
import driftlab.data.read.TableColumn;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the dates or clock times that the time of a series is made of. */
final class TimeColumns {
    private TimeColumns() {}

    /** A column of them, a date plus a clock time, or numbers such as 20240506 or, if a unit is given, 202405. Empty if the time is a plain number. */
    static Optional<TableColumn> of(Expr time, boolean hasUnit, Dataset data, Position at) {
        Optional<TableColumn> own = data.column(time);
        if (own.filter(column -> column.kind().isTime()).isPresent()) {
            return own;
        }
        Expr formula = data.overColumns(time);
        List<TableColumn> parts = formula.find(Symbol.class).stream()
                .flatMap(name -> data.column(name).stream())
                .toList();
        double[] values = data.values(time, at);
        boolean isSum = formula instanceof Binary sum
                && sum.op() == Binary.Op.ADD
                && sum.left() instanceof Symbol
                && sum.right() instanceof Symbol
                && parts.stream()
                        .map(TableColumn::kind)
                        .sorted()
                        .toList()
                        .equals(List.of(ColumnKind.DATE, ColumnKind.CLOCK));
        if (!isSum && parts.stream().anyMatch(TableColumn::isZoned)) {
            throw new BadInput(
                    at,
                    "arithmetic on dates would ignore their time zone",
                    "Give the column itself, or a date plus a clock time, with unit:.");
        }
        double[] dates = isSum
                ? values
                : Arrays.stream(values)
                        .map(number -> compactDate(hasUnit && number < 1e6 ? 100 * number + 1 : number))
                        .takeWhile(Double::isFinite)
                        .toArray();
        if (!isSum && (own.isEmpty() || dates.length < values.length)) {
            return Optional.empty();
        }
        TableColumn column = TableColumn.ofDates(dates, data.line().format().timeZone());
        IntStream.range(0, dates.length)
                .filter(row -> !Double.isFinite(column.instants()[row]))
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInput(
                            at,
                            "the clocks skipped or repeated the time in " + data.place(row),
                            "If the clock ignored summer time, leave out timeZone:.");
                });
        return Optional.of(column);
    }

    private static double compactDate(double number) {
        return number > 1.6e7 && number < 2.2e7 && number == Math.rint(number)
                ? DateText.of(Long.toString((long) number).replaceFirst("(....)(..)(..)", "$1-$2-$3"))
                        .map(DateText::value)
                        .orElse(Double.NaN)
                : Double.NaN;
    }
}
