package driftlab.model;

import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the weighted sums of states that nothing changes, by cancelling terms. It claims no law that is not one. */
final class Conservation {
    private static final double ROUNDING = 1e-13;

    /** A product of powers, in the drift (source -1) or in the noise of one source. */
    private record Term(int source, Map<Expr, Double> powers) {}

    private Conservation() {}

    static List<List<Double>> laws(List<Expr> drift, List<List<Expr>> diffusion) {
        int size = drift.size();
        // Each distinct term moves the states in one direction, and a law is orthogonal to all of them.
        Map<Term, double[]> directions = new LinkedHashMap<>();
        for (int i = 0; i < size; i++) {
            int state = i;
            for (int j = -1; j < diffusion.get(i).size(); j++) {
                int source = j;
                Simplifier.monomials(j < 0 ? drift.get(i) : diffusion.get(i).get(j))
                        .forEach((term, coefficient) -> directions
                                .computeIfAbsent(new Term(source, term), key -> new double[size])[state] = coefficient);
            }
        }
        double[][] pivotRows = reduce(directions.values(), size);
        List<List<Double>> laws = new ArrayList<>();
        for (int free = 0; free < size; free++) {
            if (pivotRows[free] == null) {
                Double[] weights = new Double[size];
                for (int i = 0; i < size; i++) {
                    weights[i] = i == free ? 1 : pivotRows[i] == null ? 0 : 0 - pivotRows[i][free];
                }
                laws.add(List.of(weights));
            }
        }
        return List.copyOf(laws);
    }

    /** Gauss–Jordan elimination; returns the rows by their pivot column, null where a column has none. */
    private static double[][] reduce(Collection<double[]> rows, int size) {
        double[][] pivotRows = new double[size][];
        for (double[] row : rows) {
            for (int i = 0; i < size; i++) {
                if (pivotRows[i] != null) {
                    eliminate(row, pivotRows[i], i);
                }
            }
            int pivot = IntStream.range(0, size)
                    .filter(i -> row[i] != 0)
                    .findFirst()
                    .orElse(-1);
            if (pivot >= 0) {
                double[] unit =
                        Arrays.stream(row).map(value -> value / row[pivot]).toArray();
                Arrays.stream(pivotRows).filter(Objects::nonNull).forEach(other -> eliminate(other, unit, pivot));
                pivotRows[pivot] = unit;
            }
        }
        return pivotRows;
    }

    private static void eliminate(double[] row, double[] unit, int pivot) {
        double factor = row[pivot];
        for (int i = 0; i < row.length; i++) {
            double rest = row[i] - factor * unit[i];
            row[i] = Math.abs(rest) <= ROUNDING * Math.abs(row[i]) ? 0 : rest;
        }
    }
}
