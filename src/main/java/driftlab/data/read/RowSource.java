package driftlab.data.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file that hold anything, one after another. */
interface RowSource extends Closeable {
    /** How many rows are looked at to find the table in a file. */
    int HEAD = 1000;

    @Nullable
    Row next() throws IOException;

    default List<Row> head() throws IOException {
        List<Row> head = new ArrayList<>();
        long size = 0;
        for (Row row; head.size() < HEAD && size < 1_000_000 && (row = next()) != null; ) {
            head.add(row);
            size += row.cells().size()
                    + row.cells().stream().mapToLong(String::length).sum() / 8;
        }
        return head;
    }
}
