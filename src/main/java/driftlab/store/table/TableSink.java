package driftlab.store.table;

import java.util.List;

/** Where tables go: a folder, or memory. */
@FunctionalInterface
public interface TableSink {
    /** Begins the table with a file name such as "summary.csv". It replaces any of that name. The caller closes it. */
    TableWriter table(String file, List<String> header);
}
