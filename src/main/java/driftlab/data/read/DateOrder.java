package driftlab.data.read;

import java.util.Locale;

/** Which part comes first in a date of three numbers. */
public enum DateOrder {
    DAY,
    MONTH,
    YEAR;

    /** As in {@code dates: 'day-first'}. */
    public static DateOrder spelt(String option) {
        return valueOf(option.substring(0, option.indexOf('-')).toUpperCase(Locale.ROOT));
    }

    String part() {
        return name().toLowerCase(Locale.ROOT);
    }
}
