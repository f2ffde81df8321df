package driftlab.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Prints ratios of times. The two sides of a ratio take turns, and each side's best time counts. */
final class Ratios {
    private static final int ROUNDS = 3;

    private Ratios() {}

    static DoubleSupplier cost(Command command) {
        return () -> command.reading().cost();
    }

    static boolean present(String name, boolean installed) {
        if (!installed) {
            System.out.println("skipped: " + name + " is not installed");
        }
        return installed;
    }

    static void compare(String what, String unit, DoubleSupplier first, DoubleSupplier second) {
        double[] best = new double[2];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            best[0] = Math.min(best[0], first.getAsDouble());
            best[1] = Math.min(best[1], second.getAsDouble());
        }
        print(what, unit, best[0], best[1]);
    }

    static void print(String what, String unit, double first, double second) {
        System.out.printf(Locale.ROOT, "%-50s %7.2f   (%.2f / %.2f %s)%n", what, first / second, first, second, unit);
    }
}
