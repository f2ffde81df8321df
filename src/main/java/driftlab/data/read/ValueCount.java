package driftlab.data.read;

import driftlab.source.Limit;
import java.util.List;

/**
 * Holds the files of one data line to the limit on values. The heap may be too small for that many, so before it fills
 * the rows of all the files are counted without being kept.
 */
final class ValueCount {
    /** A text that no other row has takes about half of this. */
    private static final int HEAP_PER_VALUE = 256;

    private final List<ColumnRequest> requests;
    private final long most = Limit.DATA_VALUES.value();
    private long countAllAt = Runtime.getRuntime().maxMemory() / HEAP_PER_VALUE;
    private long values;

    ValueCount(List<ColumnRequest> requests) {
        this.requests = requests;
    }

    /** Rows above the table do not count. */
    void add(Row row, TableLayout layout) {
        values += row.line() < layout.firstLine() ? 0 : layout.places().length;
        if (values > most) {
            Limit.DATA_VALUES.check((double) values, requests.get(0).at());
        }
        if (values > countAllAt) {
            countAllAt = Long.MAX_VALUE;
            countAll();
        }
    }

    private void countAll() {
        ValueCount all = new ValueCount(requests);
        all.countAllAt = Long.MAX_VALUE;
        for (ColumnRequest request : requests) {
            NumericTable.open(request, (rows, layout, separator, form) -> {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    all.add(row, layout);
                }
                return all;
            });
        }
    }
}
