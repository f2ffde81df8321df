package driftlab.bench;

import java.util.Arrays;

/** What a contender prints: its cost, its answer, and the answer's standard error. */
record Reading(double cost, double answer, double error) {
    /** The yardstick prints no error; this is that of its 10,240 paths, whose sd is 12.4. */
    private static final double YARDSTICK_ERROR = 0.123;

    static Reading parse(String output) {
        String line = output.lines().reduce("", (earlier, later) -> later);
        double[] numbers = Arrays.stream(line.replace("ns/step mean ", "").split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Reading(numbers[0], numbers[1], numbers.length > 2 ? numbers[2] : YARDSTICK_ERROR);
    }

    boolean agreesWith(Reading other) {
        return Math.abs(answer - other.answer) <= 4 * Math.hypot(error, other.error);
    }
}
