package driftlab.api;

import driftlab.store.table.Columns;
import java.util.List;
import java.util.stream.IntStream;

/** One result table, with the columns and rows of its CSV file. */
public final class Table {
    private final Columns columns;

    Table(Columns columns) {
        this.columns = columns;
    }

    public List<String> columnNames() {
        return columns.header();
    }

    public int rowCount() {
        return columns.rows();
    }

    /** A column's values, with NaN for a missing one. An unknown name is an {@link IllegalArgumentException}. */
    public double[] numbers(String column) {
        return IntStream.range(0, rowCount())
                .mapToDouble(row -> columns.number(column, row))
                .toArray();
    }

    /** A column as text, such as the names of the variants. */
    public List<String> texts(String column) {
        return IntStream.range(0, rowCount())
                .mapToObj(row -> columns.text(column, row))
                .toList();
    }
}
