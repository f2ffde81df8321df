package driftlab.data.read;

import driftlab.support.SerialDates;
import java.time.LocalDateTime;
import java.time.ZoneId;

/** Finds the instants that times on the clocks of one zone stand for. */
final class LocalTimes {
    private LocalTimes() {}

    /**
     * As a serial date in UTC; NaN if the clocks skipped that time. One that comes twice as summer time ends is the earlier,
     * unless the instant before has passed that.
     */
    static double instant(double serial, ZoneId zone, double before) {
        LocalDateTime local = SerialDates.dateTime(serial);
        double[] meanings = zone.getRules().getValidOffsets(local).stream()
                .mapToDouble(offset -> SerialDates.of(local.minusSeconds(offset.getTotalSeconds())))
                .sorted()
                .toArray();
        return meanings.length == 0
                ? Double.NaN
                : meanings.length == 2 && meanings[0] <= before && before < meanings[1] ? meanings[1] : meanings[0];
    }
}
