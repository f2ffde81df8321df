package driftlab.fit.series;

import driftlab.data.Dataset;
import driftlab.data.read.ColumnKind;
import driftlab.data.read.DateText;
import driftlab.data.read.RowPlaces;
import driftlab.data.read.SkippedRows;
import driftlab.data.read.TableColumn;
import driftlab.expr.CellText;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.fit.Fit;
import driftlab.source.BadInput;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import driftlab.support.SerialDates;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Cuts the rows of a data set into series, and gives each row its time. */
final class SeriesCutter {
    private final Fit.Series line;
    private final Dataset data;
    private final double modelStart;
    private final double[] times;
    private final TimeAxis axis;
    private final double from;

    /** {@code modelStart} is the time of the first of evenly spaced rows. */
    SeriesCutter(Fit.Series line, Dataset data, double modelStart) {
        this.line = line;
        this.data = data;
        this.modelStart = modelStart;
        Expr time = line.time();
        TableColumn column = time == null
                ? null
                : TimeColumns.of(time, !Double.isNaN(line.unit()), data, line.at())
                        .orElse(null);
        if ((column == null) != Double.isNaN(line.unit())) {
            throw column == null
                    ? new BadInput(
                            line.at(),
                            "unit: is for a column of dates or clock times",
                            "Leave it out. To change the unit of numbers, write, say, time: seconds / 60.")
                    : new BadInput(
                            line.at(),
                            time + " holds " + column.kind().noun() + "s, so the model's unit of time is needed",
                            "Add unit: 'years', 'weeks', 'days', 'hours', 'minutes' or 'seconds'.");
        }
        Optional<String> date = Optional.ofNullable(line.from())
                .filter(CellText.LITERAL::matches)
                .map(text -> ((Slot) text).key());
        if (column == null || time == null) {
            date.ifPresent(text -> {
                throw new BadInput(line.at(), "from: is text, but the times are numbers", "Give a number.");
            });
            times = time == null ? new double[data.size()] : data.values(time, line.at());
            axis = new TimeAxis(time == null ? "t" : time.toString(), ColumnKind.NUMBER, 0, 1, times);
        } else {
            int earliest = IntStream.range(0, data.size())
                    .reduce((a, b) -> column.instants()[b] < column.instants()[a] ? b : a)
                    .orElseThrow();
            double origin =
                    column.kind() == ColumnKind.CLOCK ? 0 : date.map(this::date).orElse(column.values()[earliest]);
            long zero = SerialDates.milliseconds(origin + column.instants()[earliest] - column.values()[earliest]);
            times = Vectors.of(
                    data.size(),
                    row -> (double) (SerialDates.milliseconds(column.instants()[row]) - zero)
                            / Math.rint(SerialDates.MILLISECONDS * line.unit()));
            axis = new TimeAxis(time.toString(), column.kind(), origin, line.unit(), column.values());
        }
        from = line.from() == null
                ? Double.NaN
                : date.isEmpty()
                        ? fixed(line.from(), "from:")
                        : axis.kind() == ColumnKind.DATE
                                ? 0
                                : DateText.clock(date.get()).orElseThrow(() -> notADate(date.get())) / line.unit();
    }

    TimeAxis axis() {
        return axis;
    }

    /** In the order of their first rows. Each starts with the first row that passes a test. */
    List<SeriesRows> series(IntPredicate mayBeFirst) {
        TableColumn by = line.by().isEmpty()
                ? null
                : data.column(Exprs.symbol(line.by()))
                        .orElseThrow(() -> new BadInput(
                                line.at(),
                                "'" + line.by() + "' is not a column of the data",
                                Spelling.suggest(line.by(), data.line().names())));
        Map<Double, IntStream.Builder> groups = new LinkedHashMap<>();
        IntStream.range(0, data.size())
                .forEach(row -> groups.computeIfAbsent(by == null ? 0 : by.values()[row], key -> IntStream.builder())
                        .add(row));
        List<SeriesRows> all = new ArrayList<>();
        double every = line.time() == null ? fixed(line.every(), "every:") : 1;
        if (!(every > 0)) {
            throw new BadInput(line.at(), "every: must be above 0", "");
        }
        for (IntStream.Builder group : groups.values()) {
            int[] rows = group.build().toArray();
            for (int n = 0; n < rows.length; n++) {
                times[rows[n]] = line.time() == null ? modelStart + n * every : times[rows[n]];
                if (n > 0 && !(times[rows[n]] > times[rows[n - 1]])) {
                    throw disorder(rows[n - 1], rows[n]);
                }
            }
            checkFilter(rows);
            if (times[rows[0]] < from) {
                throw new BadInput(
                        line.at(),
                        data.place(rows[0]) + " lies before from:",
                        "Start earlier, or leave out such rows with where:.");
            }
            int[] kept = Arrays.stream(rows).dropWhile(mayBeFirst.negate()).toArray();
            if (kept.length > 0) {
                all.add(new SeriesRows(
                        by == null ? "" : by.text(kept[0]),
                        kept,
                        Double.isNaN(from) ? times[kept[0]] : from,
                        Vectors.of(kept.length, n -> times[kept[n]])));
            }
        }
        return all;
    }

    /** Evenly spaced rows take their times from their order, which a lost row would shift. */
    void checkSpacing(boolean filtersValues) {
        if (line.time() != null) {
            return;
        }
        int[] lines = data.table().lines();
        for (SkippedRows.Skip skip : data.table().skips()) {
            boolean isInside = skip.count() > skip.lines().size()
                    || data.table().places().files().size() > 1
                    || skip.lines().stream().anyMatch(each -> each > lines[0] && each < lines[lines.length - 1]);
            if (isInside
                    && (skip.asked() ? filtersValues : !skip.reason().matches("(a repeated header|a summary).*"))) {
                throw new BadInput(
                        line.at(),
                        "every: counts rows, so all later times would be shifted by the skipping of " + skip,
                        "Give the rows their times with time:, or empty the cells and keep the rows.");
            }
        }
        int count = data.table().skips().isEmpty() && line.by().isEmpty() ? lines.length : 0;
        int usual = IntStream.range(1, count)
                .map(row -> lines[row] - lines[row - 1])
                .filter(jump -> jump > 0)
                .min()
                .orElse(1);
        IntStream.range(1, count)
                .filter(row -> lines[row] - lines[row - 1] > usual
                        && data.table()
                                .places()
                                .file(row)
                                .equals(data.table().places().file(row - 1)))
                .findFirst()
                .ifPresent(row -> {
                    throw new BadInput(
                            line.at(),
                            "every: counts rows, and the empty line before " + data.place(row)
                                    + " may or may not be one",
                            "Write NA there if it is a gap in the series, and otherwise remove it.");
                });
    }

    /** A filter may pick a series from among others, but then takes as many rows from between any two of its own. */
    private void checkFilter(int[] rows) {
        if (line.time() != null || data.table().skips().stream().noneMatch(SkippedRows.Skip::asked)) {
            return;
        }
        int[] lines = data.table().lines();
        RowPlaces places = data.table().places();
        IntUnaryOperator dropped = n -> lines[rows[n]] - lines[rows[n - 1]] - (rows[n] - rows[n - 1]);
        int[] inOneFile = IntStream.range(1, rows.length)
                .filter(n -> places.file(rows[n]).equals(places.file(rows[n - 1])))
                .toArray();
        int usual = Arrays.stream(inOneFile).map(dropped).min().orElse(0);
        Arrays.stream(inOneFile)
                .filter(n -> dropped.applyAsInt(n) > usual)
                .findFirst()
                .ifPresent(n -> {
                    throw new BadInput(
                            line.at(),
                            "every: counts rows, so all later times would be shifted if the series lost one before "
                                    + data.place(rows[n]),
                            "Give the rows their times with time:, or empty the cells and keep the rows.");
                });
    }

    private BadInput disorder(int earlier, int row) {
        boolean repeats = times[row] == times[earlier];
        return new BadInput(
                line.at(),
                data.place(row)
                        + (repeats ? " repeats the time of " : " has an earlier time than ")
                        + data.place(earlier),
                (repeats
                                ? "Each row of a series needs a time of its own."
                                : axis.kind() == ColumnKind.CLOCK
                                        ? "If the series passes midnight, add the date, as in time: day + clock. Otherwise sort the rows."
                                        : "Sort the rows by their time.")
                        + (line.by().isEmpty()
                                ? " If the file holds several series, name the column that tells them apart with by:."
                                : "")
                        + (axis.kind() == ColumnKind.DATE
                                ? " If summer time ended there, give the data line a timeZone:."
                                : ""));
    }

    private double fixed(Expr e, String role) {
        if (!(data.names().overColumns(e, role, line.at()) instanceof Constant number
                && Double.isFinite(number.value()))) {
            throw new BadInput(line.at(), role + " must be one finite number for all rows", "");
        }
        return number.value();
    }

    private double date(String text) {
        return DateText.of(text)
                .filter(found -> !found.isAmbiguous() && found.offset() == null)
                .orElseThrow(() -> notADate(text))
                .value();
    }

    private BadInput notADate(String text) {
        return new BadInput(
                line.at(),
                "from: " + Prose.literal(text) + " is not written as the rows' times are",
                "Write '2024-05-06 06:00' for dates, and '06:00' for clock times.");
    }
}
