package driftlab.support;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** Dates as spreadsheets count them: in days since 30 December 1899, to the millisecond. */
public final class SerialDates {
    public static final double MILLISECONDS = 86_400_000;

    private static final LocalDateTime ORIGIN = LocalDate.of(1899, 12, 30).atStartOfDay();

    private SerialDates() {}

    public static double of(LocalDateTime time) {
        return (double) ChronoUnit.MILLIS.between(ORIGIN, time) / MILLISECONDS;
    }

    public static long milliseconds(double serial) {
        return Math.round(serial * MILLISECONDS);
    }

    public static LocalDateTime dateTime(double serial) {
        return ORIGIN.plus(milliseconds(serial), ChronoUnit.MILLIS);
    }

    /** In ISO 8601, without a time of day at midnight. */
    public static String text(double serial) {
        return dateTime(serial).toString().replaceFirst("T00:00$", "").replace('T', ' ');
    }
}
