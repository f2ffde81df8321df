package driftlab.data.read;

import driftlab.support.SerialDates;
import driftlab.support.Vectors;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a column of dates. Which part comes first is known only once all are read. */
final class DateColumn {
    /** Begins the advice on dates that read in several ways. */
    static final String ORDER = "Say which comes first: ";

    private final ColumnRequest request;
    private final List<DoubleStream.Builder> readings =
            Stream.of(DateOrder.values()).map(order -> DoubleStream.builder()).toList();
    private final DoubleStream.Builder offsets = DoubleStream.builder();
    private String firstAmbiguous = "";

    DateColumn(ColumnRequest request) {
        this.request = request;
    }

    /** Null stands for an empty cell. */
    void add(@Nullable DateText date, String cell) {
        for (DateOrder order : DateOrder.values()) {
            readings.get(order.ordinal()).add(date == null ? Double.NaN : date.reading(order));
        }
        offsets.add(date == null || date.offset() == null ? Double.NaN : date.offset());
        firstAmbiguous = firstAmbiguous.isEmpty() && date != null && date.isAmbiguous() ? cell : firstAmbiguous;
    }

    TableColumn settled(int[] lines) {
        double[] values =
                ordered(readings.stream().map(each -> each.build().toArray()).toList(), lines);
        double[] stated = offsets.build().toArray();
        ZoneId zone = request.format().timeZone();
        if (zone == null && Arrays.stream(stated).allMatch(Double::isNaN)) {
            return new TableColumn(ColumnKind.DATE, values, values, Map.of());
        }
        double[] instants = zone == null
                ? values.clone()
                : LocalTimes.instants(
                        Vectors.of(values.length, row -> Double.isNaN(stated[row]) ? values[row] : Double.NaN), zone);
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                continue;
            }
            LocalDateTime local = SerialDates.dateTime(values[row]);
            if (!Double.isNaN(stated[row])) {
                LocalDateTime utc = local.minusSeconds((long) stated[row]);
                instants[row] = SerialDates.of(utc);
                values[row] = zone == null
                        ? values[row]
                        : SerialDates.of(LocalDateTime.ofInstant(utc.toInstant(ZoneOffset.UTC), zone));
            } else if (zone == null) {
                throw request.refusal(
                        lines[row],
                        "this time names no zone, though others do",
                        "Say which holds for it, as in timeZone: 'UTC'");
            } else if (Double.isNaN(instants[row])) {
                throw request.refusal(
                        lines[row],
                        "clocks in " + zone + " skipped the time " + SerialDates.text(values[row]),
                        "If the clock ignored summer time, leave out timeZone:.");
            } else if (instants[row] == LocalTimes.UNDECIDED) {
                throw request.refusal(
                        lines[row],
                        "clocks in " + zone + " showed " + SerialDates.text(values[row])
                                + " twice, and the rows do not tell which is meant",
                        "Sort the rows by their series first, or write the offsets, as in 01:00-04:00.");
            }
        }
        return new TableColumn(ColumnKind.DATE, values, instants, Map.of());
    }

    private double[] ordered(List<double[]> all, int[] lines) {
        Function<DateOrder, OptionalInt> misfit = order -> IntStream.range(0, lines.length)
                .filter(row -> Double.isNaN(all.get(order.ordinal())[row])
                        && all.stream().anyMatch(other -> !Double.isNaN(other[row])))
                .findFirst();
        DateOrder stated = request.format().dates();
        if (stated != null) {
            misfit.apply(stated).ifPresent(row -> {
                throw request.refusal(
                        lines[row], "this date cannot have its " + stated.part() + " first", "Check dates:.");
            });
            return all.get(stated.ordinal());
        }
        OptionalInt notDays = misfit.apply(DateOrder.DAY);
        OptionalInt notMonths = misfit.apply(DateOrder.MONTH);
        double[] usual = all.get((notDays.isPresent() ? DateOrder.MONTH : DateOrder.DAY).ordinal());
        double[] years = all.get(DateOrder.YEAR.ordinal());
        boolean isMixed = notDays.isPresent() && notMonths.isPresent();
        // Most short dates could have their year first. That is likely only if it brings them closer together.
        if (misfit.apply(DateOrder.YEAR).isEmpty() && (isMixed || span(years) < span(usual))) {
            throw request.refusal(
                    lines[0],
                    "the years of these dates have two digits, and may come first",
                    ORDER + "dates: 'year-first', 'day-first' or 'month-first'");
        }
        if (isMixed) {
            throw request.refusal(
                    lines[notDays.getAsInt()],
                    "this date has its month first, but that in line " + lines[notMonths.getAsInt()] + " its day",
                    "Write all dates one way.");
        }
        if (notDays.isEmpty() && notMonths.isEmpty() && !firstAmbiguous.isEmpty()) {
            int row = IntStream.range(0, lines.length)
                    .filter(n -> Double.compare(usual[n], all.get(DateOrder.MONTH.ordinal())[n]) != 0)
                    .findFirst()
                    .orElseThrow();
            throw request.refusal(
                    lines[row],
                    ColumnRequest.quoted(firstAmbiguous) + " may have its day or its month first",
                    ORDER + "dates: 'day-first' or dates: 'month-first'");
        }
        return usual;
    }

    private static double span(double[] dates) {
        DoubleSummaryStatistics range =
                Arrays.stream(dates).filter(Double::isFinite).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
