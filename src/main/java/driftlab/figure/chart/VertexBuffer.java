package driftlab.figure.chart;

import java.util.Arrays;
import java.util.List;

/** A growing array of places, x and y by turns. */
final class VertexBuffer {
    private double[] numbers = new double[16];
    private int size;

    void put(double x, double y) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        numbers[size++] = x;
        numbers[size++] = y;
    }

    int count() {
        return size / 2;
    }

    /** Hands over the places, and starts afresh. */
    double[] take() {
        double[] taken = Arrays.copyOf(numbers, size);
        size = 0;
        return taken;
    }

    /** Hands the places, if there are any, to a list of runs. */
    void flushTo(List<double[]> runs) {
        if (size > 0) {
            runs.add(take());
        }
    }
}
