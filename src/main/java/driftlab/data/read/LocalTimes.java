package driftlab.data.read;

import driftlab.support.SerialDates;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the instants that times on the clocks of one zone stand for. */
final class LocalTimes {
    /** Stands for a time that came twice, where the rows do not show which is meant. */
    static final double UNDECIDED = Double.POSITIVE_INFINITY;

    private LocalTimes() {}

    /** As serial dates in UTC; NaN where the clocks skipped a time, or there is none. */
    static double[] instants(double[] times, ZoneId zone) {
        double[] instants = new double[times.length];
        for (int row = 0; row < times.length; ) {
            double[] meanings = meanings(times[row], zone);
            int end = row + 1;
            if (meanings.length < 2) {
                instants[row] = meanings.length == 0 ? Double.NaN : meanings[0];
            } else {
                while (end < times.length
                        && Math.abs(times[end] - times[row]) < 1
                        && meanings(times[end], zone).length == 2) {
                    end++;
                }
                resolve(times, row, end, zone, instants);
            }
            row = end;
        }
        return instants;
    }

    /** Neighbouring rows within the hour that comes twice. The second pass begins where their clock goes back. */
    private static void resolve(double[] times, int from, int to, ZoneId zone, double[] instants) {
        double before = from > 0 ? times[from - 1] : Double.NaN;
        double after = to < times.length ? times[to] : Double.NaN;
        boolean falls = !(before < times[from] || after > times[from]) && (before > times[from] || after < times[from]);
        int second = IntStream.range(from + 1, to)
                .filter(row -> falls ? times[row] > times[row - 1] : times[row] < times[row - 1])
                .findFirst()
                .orElse(to);
        if (second == to && times[from] == times[to - 1]) {
            // Hourly rows show no step back. Each pass then has as many rows as the hours beside it, one for each
            // station.
            int earlier = repeats(times, from - 1, -1);
            int later = repeats(times, to, 1);
            if (to - from == 2 * earlier || to - from == 2 * later) {
                second = (from + to) / 2;
            } else if (to - from > Math.max(earlier, later)) {
                Arrays.fill(instants, from, to, UNDECIDED);
                return;
            }
        }
        for (int row = from; row < to; row++) {
            instants[row] = meanings(times[row], zone)[second < to && (row >= second) != falls ? 1 : 0];
        }
    }

    /** How many rows in one direction have the time of the first; 1 beyond the ends. */
    private static int repeats(double[] times, int first, int direction) {
        return (int) Math.max(
                1,
                IntStream.iterate(
                                first,
                                row -> row >= 0 && row < times.length && times[row] == times[first],
                                row -> row + direction)
                        .count());
    }

    private static double[] meanings(double serial, ZoneId zone) {
        if (Double.isNaN(serial)) {
            return new double[0];
        }
        LocalDateTime local = SerialDates.dateTime(serial);
        return zone.getRules().getValidOffsets(local).stream()
                .mapToDouble(offset -> SerialDates.of(local.minusSeconds(offset.getTotalSeconds())))
                .sorted()
                .toArray();
    }
}
