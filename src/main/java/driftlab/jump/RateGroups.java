package driftlab.jump;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Rates grouped by the power of two above them, so that one is changed or picked in a time that does not grow with their number:
 * composition and rejection (Slepoy, Thompson and Plimpton 2008). Here a rejected trial is an event that does nothing, so only the
 * powers of two are summed, and no rounding builds up.
 */
final class RateGroups {
    private static final class Group {
        final double ceiling;
        final double inverse;
        int[] members = new int[4];
        int size;

        Group(double ceiling) {
            this.ceiling = ceiling;
            inverse = 1 / ceiling;
        }
    }

    private final double[] rates;
    private final double[] ceilings;
    private final int[] places;

    /** The highest first. */
    private Group[] groups = {};

    private double bound;

    RateGroups(int size) {
        rates = new double[size];
        ceilings = new double[size];
        places = new int[size];
    }

    /** The rate of the trials. It is less than twice the sum of the rates. */
    double bound() {
        return bound;
    }

    /** The rate must be finite, and not negative. */
    void set(int index, double rate) {
        rates[index] = rate;
        double ceiling = rate < Double.MIN_NORMAL
                ? 0
                : 2 * Double.longBitsToDouble(Double.doubleToRawLongBits(rate) - 1 & 0x7FF0_0000_0000_0000L);
        if (ceiling != ceilings[index]) {
            move(index, ceiling);
        }
    }

    /** One trial, from a number between 0 and 1. It gives an index, or -1 if it is rejected. */
    int trial(double uniform) {
        double level = uniform * bound;
        for (Group group : groups) {
            double place = level * group.inverse;
            if (place < group.size) {
                int index = group.members[(int) place];
                return (place - (int) place) * group.ceiling < rates[index] ? index : -1;
            }
            level -= group.size * group.ceiling;
        }
        return -1;
    }

    private void move(int index, double ceiling) {
        if (ceilings[index] > 0) {
            Group old = group(ceilings[index]);
            int last = old.members[--old.size];
            old.members[places[index]] = last;
            places[last] = places[index];
        }
        ceilings[index] = ceiling;
        if (ceiling > 0) {
            Group group = group(ceiling);
            if (group.size == group.members.length) {
                group.members = Arrays.copyOf(group.members, 2 * group.size);
            }
            places[index] = group.size;
            group.members[group.size++] = index;
        }
        bound = 0;
        for (Group group : groups) {
            bound += group.size * group.ceiling;
        }
    }

    private Group group(double ceiling) {
        for (Group group : groups) {
            if (group.ceiling == ceiling) {
                return group;
            }
        }
        Group added = new Group(ceiling);
        groups = Stream.concat(Arrays.stream(groups).filter(group -> group.size > 0), Stream.of(added))
                .sorted(Comparator.comparingDouble(group -> -group.ceiling))
                .toArray(Group[]::new);
        return added;
    }
}
