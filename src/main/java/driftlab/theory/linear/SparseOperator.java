package driftlab.theory.linear;

import driftlab.support.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sparse matrix of numbers, by rows. */
public record SparseOperator(int[][] columns, double[][] values) {
    public int size() {
        return columns.length;
    }

    public long entries() {
        return Arrays.stream(columns).mapToLong(row -> row.length).sum();
    }

    /** The greatest sum of the sizes of a row's entries. */
    public double norm() {
        return Arrays.stream(values)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .max()
                .orElse(0);
    }

    public double[] times(double[] x) {
        return Vectors.of(size(), i -> {
            double sum = 0;
            for (int k = 0; k < columns[i].length; k++) {
                sum += values[i][k] * x[columns[i][k]];
            }
            return sum;
        });
    }

    public SparseOperator absolute() {
        return new SparseOperator(
                columns,
                Arrays.stream(values)
                        .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                        .toArray(double[][]::new));
    }

    public SparseOperator transposed() {
        List<SortedMap<Integer, Double>> rows = Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
                .limit(size())
                .toList();
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < columns[i].length; k++) {
                rows.get(columns[i][k]).put(i, values[i][k]);
            }
        }
        return of(rows);
    }

    /** Entries that are 0 are left out. */
    public static SparseOperator of(List<? extends SortedMap<Integer, Double>> rows) {
        return new SparseOperator(
                rows.stream()
                        .map(row -> row.entrySet().stream()
                                .filter(each -> each.getValue() != 0)
                                .mapToInt(Map.Entry::getKey)
                                .toArray())
                        .toArray(int[][]::new),
                rows.stream()
                        .map(row -> row.values().stream()
                                .mapToDouble(value -> value)
                                .filter(value -> value != 0)
                                .toArray())
                        .toArray(double[][]::new));
    }

    public double get(int row, int column) {
        int place = Arrays.binarySearch(columns[row], column);
        return place < 0 ? 0 : values[row][place];
    }

    /** The rows and columns with these indices, which rise. */
    SparseOperator restricted(int[] kept) {
        return of(Arrays.stream(kept)
                .mapToObj(i -> {
                    SortedMap<Integer, Double> row = new TreeMap<>();
                    for (int k = 0; k < columns[i].length; k++) {
                        int place = Arrays.binarySearch(kept, columns[i][k]);
                        if (place >= 0) {
                            row.put(place, values[i][k]);
                        }
                    }
                    return row;
                })
                .toList());
    }
}
