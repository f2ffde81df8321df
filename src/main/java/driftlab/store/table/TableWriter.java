package driftlab.store.table;

import java.util.Arrays;

/** Takes a table's cells, row by row. */
public interface TableWriter extends AutoCloseable {
    TableWriter text(String text);

    /** NaN is a missing value. */
    TableWriter number(double value);

    TableWriter count(long value);

    /** Adds the cells that name a point. */
    default TableWriter lead(PointCells cells) {
        count(cells.point());
        cells.variant().ifPresent(this::text);
        Arrays.stream(cells.parameters()).forEach(this::number);
        return this;
    }

    void endRow();

    @Override
    void close();
}
