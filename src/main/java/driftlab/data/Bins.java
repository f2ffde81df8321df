package driftlab.data;

import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.support.Decimals;
import driftlab.support.RoundNumbers;
import driftlab.support.Sorted;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rows of a data set, grouped by x into bins of one width, with edges at its multiples. Empty bins are left out. */
public final class Bins implements Serializable {
    private static final int MOST = 2000;
    private static final int USUAL = 40;

    private final Dataset data;
    private final BinLine line;
    private final double width;
    private final double[] numbers;
    private final int[][] rows;
    final double[] x;
    final double[] y;

    public Bins(Dataset data, BinLine line) {
        this.data = data;
        this.line = line;
        x = finite(line.x());
        y = finite(line.y());
        width = line.width() > 0
                ? line.width()
                : usualWidth(
                        x,
                        data.column(line.x())
                                .filter(column -> column.kind().isTime())
                                .isPresent());
        // 0.3 / 0.1 falls just short of 3, and belongs in the bin that starts there.
        double[] ofRow = Arrays.stream(x)
                .map(value -> Math.floor(value / width + Math.max(1e-9, 4 * Math.ulp(value / width))) + 0.0)
                .toArray();
        numbers = Sorted.distinct(ofRow, number -> true);
        if (numbers.length > MOST) {
            throw new BadInput(
                    line.at(),
                    "this width makes " + numbers.length + " bins, and the most is " + MOST,
                    "Make it wider.");
        }
        int[] bin = Arrays.stream(ofRow)
                .mapToInt(number -> Arrays.binarySearch(numbers, number))
                .toArray();
        int[] counts = new int[numbers.length];
        Arrays.stream(bin).forEach(each -> counts[each]++);
        rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int row = bin.length - 1; row >= 0; row--) {
            rows[bin[row]][--counts[bin[row]]] = row;
        }
    }

    private double[] finite(Expr e) {
        double[] values = data.values(e, line.at());
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new BadInput(
                        line.at(),
                        e + " has no finite value in " + data.place(row),
                        "Give it a name with define, and such rows are skipped.");
            }
        }
        return values;
    }

    /** The least of 1, 2 or 5 times a power of ten that covers the bulk of the values in few enough bins. */
    private static double usualWidth(double[] x, boolean isTime) {
        SampleValues sample = new SampleValues(x);
        double span = sample.quantile(0.995) - sample.quantile(0.005);
        double least = (span > 0 ? span : 1) / Math.max(3, Math.min(1.5 * USUAL, x.length / 25.0));
        if (isTime && least < 1) {
            return IntStream.of(1, 5, 15, 60, 300, 900, 1800, 3600, 10_800, 21_600, 43_200, 86_400)
                    .mapToDouble(seconds -> seconds / 86_400.0)
                    .filter(days -> days >= least)
                    .findFirst()
                    .orElseThrow();
        }
        return RoundNumbers.atLeast(Decimals.asWritten(least)).doubleValue();
    }

    public Dataset data() {
        return data;
    }

    public BinLine line() {
        return line;
    }

    public double width() {
        return width;
    }

    public int count() {
        return rows.length;
    }

    /** A bin holds its lower edge and not its upper one. */
    public double edge(int bin, boolean upper) {
        return Decimals.round((numbers[bin] + (upper ? 1 : 0)) * width, 14);
    }

    public SampleValues x(int bin) {
        return sample(x, bin);
    }

    public SampleValues y(int bin) {
        return sample(y, bin);
    }

    public SampleValues sample(double[] ofRows, int bin) {
        return new SampleValues(Arrays.stream(rows[bin])
                .mapToDouble(row -> ofRows[row])
                .filter(v -> !Double.isNaN(v))
                .toArray());
    }

    /** How far the y of each row lies from the mean of its bin. */
    double[] deviations() {
        double[] deviations = y.clone();
        for (int bin = 0; bin < count(); bin++) {
            double mean = y(bin).mean();
            Arrays.stream(rows[bin]).forEach(row -> deviations[row] -= mean);
        }
        return deviations;
    }

    int[] rows(int bin) {
        return rows[bin];
    }
}
