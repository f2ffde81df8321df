package driftlab.figure.chart;

import driftlab.support.SerialDates;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** Chooses round dates or clock times for an axis of serial dates. */
final class CalendarTicks {
    private static final double DAY = 86_400;
    private static final int[] SECONDS = {
        1,
        2,
        5,
        10,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        3600,
        7200,
        10_800,
        21_600,
        43_200,
        86_400,
        2 * 86_400,
        7 * 86_400,
        14 * 86_400
    };
    private static final int[] MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 60_000};

    private CalendarTicks() {}

    static List<Tick> of(Scale scale, int most) {
        double days = (scale.high - scale.low) / most;
        boolean dated = scale.axis.calendar() == Axis.Calendar.DATES;
        OptionalInt seconds =
                Arrays.stream(SECONDS).filter(step -> step >= days * DAY).findFirst();
        if (seconds.isEmpty() && dated) {
            return byMonths(
                    scale,
                    Arrays.stream(MONTHS)
                            .filter(step -> step * 30.4 >= days)
                            .findFirst()
                            .orElse(120_000));
        }
        long step = seconds.isPresent() ? seconds.getAsInt() : (long) (DAY * Math.ceil(days));
        List<Tick> ticks = new ArrayList<>();
        for (long second = step * (long) Math.ceil(scale.low * DAY / (double) step);
                (double) second <= scale.high * DAY;
                second += step) {
            long within = dated ? Math.floorMod(second, (long) DAY) : Math.abs(second);
            String clock = String.format(
                            Locale.ROOT,
                            "%s%02d:%02d",
                            second < 0 && !dated ? "−" : "",
                            within / 3600,
                            within / 60 % 60)
                    + (step < 60 ? String.format(Locale.ROOT, ":%02d", within % 60) : "");
            double value = (double) second / DAY;
            ticks.add(new Tick(value, dated && within == 0 ? SerialDates.text(value) : clock, ""));
        }
        return ticks;
    }

    private static List<Tick> byMonths(Scale scale, int step) {
        List<Tick> ticks = new ArrayList<>();
        int year = SerialDates.dateTime(scale.low).getYear();
        LocalDate date = LocalDate.of(year - Math.floorMod(year, Math.max(1, step / 12)), 1, 1);
        for (; SerialDates.of(date.atStartOfDay()) <= scale.high; date = date.plusMonths(step)) {
            double value = SerialDates.of(date.atStartOfDay());
            if (value >= scale.low) {
                ticks.add(new Tick(value, date.toString().replaceFirst(step < 12 ? "-01$" : "-01-01$", ""), ""));
            }
        }
        return ticks;
    }
}
