package driftlab.data.read;

import driftlab.support.SerialDates;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a column of dates. Whether the day or the month comes first is known only once all are read. */
final class DateColumn {
    private static final String ORDER = "Say which comes first: dates: 'day-first' or dates: 'month-first'";

    private final ColumnRequest request;
    private final DoubleStream.Builder dayFirst = DoubleStream.builder();
    private final DoubleStream.Builder monthFirst = DoubleStream.builder();
    private final DoubleStream.Builder offsets = DoubleStream.builder();
    private String firstAmbiguous = "";

    DateColumn(ColumnRequest request) {
        this.request = request;
    }

    /** Null stands for an empty cell. */
    void add(@Nullable DateText date, String cell) {
        dayFirst.add(date == null ? Double.NaN : date.dayFirst());
        monthFirst.add(date == null ? Double.NaN : date.monthFirst());
        offsets.add(date == null || date.offset() == null ? Double.NaN : date.offset());
        firstAmbiguous = firstAmbiguous.isEmpty() && date != null && date.isAmbiguous() ? cell : firstAmbiguous;
    }

    TableColumn settled(int[] lines) {
        double[] values = ordered(dayFirst.build().toArray(), monthFirst.build().toArray(), lines);
        double[] stated = offsets.build().toArray();
        ZoneId zone = request.format().timeZone();
        if (zone == null && Arrays.stream(stated).allMatch(Double::isNaN)) {
            return new TableColumn(ColumnKind.DATE, values, values, Map.of());
        }
        double[] instants = values.clone();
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
            } else {
                instants[row] = LocalTimes.instant(values[row], zone, row == 0 ? Double.NaN : instants[row - 1]);
                if (Double.isNaN(instants[row])) {
                    throw request.refusal(
                            lines[row],
                            "clocks in " + zone + " skipped the time " + SerialDates.text(values[row]),
                            "If the clock ignored summer time, leave out timeZone:.");
                }
            }
        }
        return new TableColumn(ColumnKind.DATE, values, instants, Map.of());
    }

    private double[] ordered(double[] days, double[] months, int[] lines) {
        OptionalInt notDays = IntStream.range(0, days.length)
                .filter(row -> Double.isNaN(days[row]) && !Double.isNaN(months[row]))
                .findFirst();
        OptionalInt notMonths = IntStream.range(0, days.length)
                .filter(row -> Double.isNaN(months[row]) && !Double.isNaN(days[row]))
                .findFirst();
        Boolean stated = request.format().dayFirst();
        if (stated != null) {
            (stated ? notDays : notMonths).ifPresent(row -> {
                throw request.refusal(
                        lines[row],
                        "this date cannot have its " + (stated ? "day" : "month") + " first",
                        "Check dates:.");
            });
            return stated ? days : months;
        }
        if (notDays.isPresent() && notMonths.isPresent()) {
            throw request.refusal(
                    lines[notDays.getAsInt()],
                    "this date has its month first, but that in line " + lines[notMonths.getAsInt()] + " its day",
                    "Write all dates one way.");
        }
        if (notDays.isEmpty() && notMonths.isEmpty() && !firstAmbiguous.isEmpty()) {
            int row = IntStream.range(0, days.length)
                    .filter(n -> Double.compare(days[n], months[n]) != 0)
                    .findFirst()
                    .orElseThrow();
            throw request.refusal(
                    lines[row], ColumnRequest.quoted(firstAmbiguous) + " may have its day or its month first", ORDER);
        }
        return notDays.isPresent() ? months : days;
    }
}
