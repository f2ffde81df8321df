package driftlab.equation;

import driftlab.expr.Expr;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matrix of expressions, kept both by rows and by columns. */
public record SparseMatrix(List<SparseVector> rows, List<SparseVector> columns) implements Serializable {
    public static SparseMatrix ofRows(List<SparseVector> rows, int width) {
        return new SparseMatrix(List.copyOf(rows), transposed(rows, width));
    }

    public static SparseMatrix ofColumns(List<SparseVector> columns, int height) {
        return new SparseMatrix(transposed(columns, height), List.copyOf(columns));
    }

    public SparseVector row(int index) {
        return rows.get(index);
    }

    public SparseVector column(int index) {
        return columns.get(index);
    }

    /** The entries that are not 0, row by row. */
    public Stream<Expr> values() {
        return rows.stream().flatMap(SparseVector::values);
    }

    public SparseMatrix mapRows(IntFunction<SparseVector> row) {
        return ofRows(IntStream.range(0, rows.size()).mapToObj(row).toList(), columns.size());
    }

    private static List<SparseVector> transposed(List<SparseVector> lines, int count) {
        List<List<SparseVector.Entry>> across = Stream.<List<SparseVector.Entry>>generate(ArrayList::new)
                .limit(count)
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            for (SparseVector.Entry entry : lines.get(i).entries()) {
                across.get(entry.index()).add(new SparseVector.Entry(i, entry.value()));
            }
        }
        return across.stream().map(SparseVector::new).toList();
    }
}
