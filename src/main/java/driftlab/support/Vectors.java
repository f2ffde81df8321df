package driftlab.support;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Arrays of numbers as vectors. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int size, IntToDoubleFunction entry) {
        double[] vector = new double[size];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static double[] of(List<Double> numbers) {
        return of(numbers.size(), numbers::get);
    }

    public static double[] minus(double[] first, double[] second) {
        return of(first.length, i -> first[i] - second[i]);
    }

    public static double norm(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(v -> v * v).sum());
    }
}
