package driftlab.data.read;

import driftlab.support.SerialDates;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date as it was written. Its readings differ only where its parts could change places.
 *
 * @param dayFirst a serial date; NaN if the text cannot be read so
 * @param offset how far its zone is ahead of UTC, in seconds; null if it names none
 */
public record DateText(
        double dayFirst,
        double monthFirst,
        double yearFirst,
        @Nullable Integer offset) {
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final String TIME = "(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))? ?([ap]m)?";
    private static final Pattern CLOCK = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);
    private static final Pattern DATE = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,9})(?:\\.? |[-/.])(\\d{1,4}|[a-z]{3,9})"
                    + "(?:(?:[.,]? |[-/.])(\\d{1,4}))?(?:(?:t|,? +)" + TIME
                    + " ?(z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- ]?[qQ]([1-4])");

    /** A time of day or a duration, in days. */
    public static OptionalDouble clock(String text) {
        Matcher time = CLOCK.matcher(text);
        return time.matches() && milliseconds(time, 1) >= 0
                ? OptionalDouble.of((double) milliseconds(time, 1) / SerialDates.MILLISECONDS)
                : OptionalDouble.empty();
    }

    public static Optional<DateText> of(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            Matcher quarter = QUARTER.matcher(text);
            return quarter.matches()
                    ? of(quarter.group(1) + "-" + (3 * Integer.parseInt(quarter.group(2)) - 2))
                    : Optional.empty();
        }
        long time = date.group(4) == null ? 0 : milliseconds(date, 4);
        String a = date.group(1);
        String b = date.group(2);
        String c = date.group(3);
        double dayFirst;
        double monthFirst;
        if (isYear(a)) {
            dayFirst = serial(a, b, c == null ? "1" : c, time);
            monthFirst = dayFirst;
        } else if (c == null) {
            dayFirst = isYear(b) ? serial(b, a, "1", time) : Double.NaN;
            monthFirst = dayFirst;
        } else {
            dayFirst = serial(c, b, a, time);
            monthFirst = serial(c, a, b, time);
            // A month's name settles it, and so do points, which no country writes month first.
            if (!isDigits(a) || !isDigits(b) || text.charAt(date.end(1)) == '.') {
                dayFirst = isDigits(a) ? dayFirst : monthFirst;
                monthFirst = dayFirst;
            }
        }
        boolean hasShortYear = c != null && !isYear(a) && !isYear(c) && isDigits(a) && isDigits(b) && isDigits(c);
        double yearFirst = hasShortYear ? serial(a, b, c, time) : dayFirst == monthFirst ? dayFirst : Double.NaN;
        try {
            return (Double.isNaN(dayFirst) && Double.isNaN(monthFirst) && Double.isNaN(yearFirst))
                            || (c == null && text.charAt(date.end(1)) == '.' && isDigits(a))
                    ? Optional.empty()
                    : Optional.of(new DateText(dayFirst, monthFirst, yearFirst, offset(date.group(8))));
        } catch (DateTimeException noSuchOffset) {
            return Optional.empty();
        }
    }

    /** Where the day, month or quarter ends that a text with this date names. Empty if it names a time. */
    public OptionalDouble endOfPeriod(String text) {
        Matcher date = DATE.matcher(text);
        boolean isQuarter = !date.matches();
        if (!isQuarter && date.group(4) != null) {
            return OptionalDouble.empty();
        }
        LocalDateTime start = SerialDates.dateTime(value());
        return OptionalDouble.of(SerialDates.of(
                isQuarter ? start.plusMonths(3) : date.group(3) == null ? start.plusMonths(1) : start.plusDays(1)));
    }

    public boolean isAmbiguous() {
        return dayFirst < monthFirst || dayFirst > monthFirst;
    }

    /** The one reading of a date that is not ambiguous. */
    public double value() {
        return !Double.isNaN(dayFirst) ? dayFirst : !Double.isNaN(monthFirst) ? monthFirst : yearFirst;
    }

    double reading(DateOrder order) {
        return switch (order) {
            case DAY -> dayFirst;
            case MONTH -> monthFirst;
            case YEAR -> yearFirst;
        };
    }

    private static @Nullable Integer offset(@Nullable String zone) {
        if (zone == null) {
            return null;
        }
        return Character.isLetter(zone.charAt(0)) ? 0 : ZoneOffset.of(zone).getTotalSeconds();
    }

    /** Negative if there is no such time. */
    private static long milliseconds(Matcher time, int first) {
        int hours = Integer.parseInt(time.group(first));
        String half = time.group(first + 3);
        if (half != null) {
            hours = hours > 12 ? -1 : hours % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        String seconds = Objects.requireNonNullElse(time.group(first + 2), "0").replace(',', '.');
        return 60_000L * (60L * hours + Integer.parseInt(time.group(first + 1)))
                + Math.round(1000 * Double.parseDouble(seconds));
    }

    private static double serial(String year, String month, String day, long time) {
        int number = isDigits(month) ? Integer.parseInt(month) : monthNamed(month.toLowerCase(Locale.ROOT));
        if (!isDigits(day)
                || year.length() % 2 == 1
                || number < 1
                || number > 12
                || time < 0
                || time > SerialDates.MILLISECONDS) {
            return Double.NaN;
        }
        // Two digits are read as spreadsheets read them.
        int whole = Integer.parseInt(year);
        LocalDate first = LocalDate.of(isYear(year) ? whole : whole + (whole < 30 ? 2000 : 1900), number, 1);
        int later = Integer.parseInt(day) - 1;
        return later < 0 || later >= first.lengthOfMonth()
                ? Double.NaN
                : SerialDates.of(first.plusDays(later).atStartOfDay().plus(time, ChronoUnit.MILLIS));
    }

    private static int monthNamed(String start) {
        return 1
                + IntStream.range(0, 12)
                        .filter(n -> MONTHS.get(n).startsWith(start))
                        .findFirst()
                        .orElse(-1);
    }

    private static boolean isYear(String part) {
        return part.length() == 4 && isDigits(part);
    }

    private static boolean isDigits(String part) {
        return Character.isDigit(part.charAt(0));
    }
}
