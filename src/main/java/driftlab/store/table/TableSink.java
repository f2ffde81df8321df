package driftlab.store.table;

import java.io.OutputStream;
import java.util.List;

/** Where tables go: a folder, or memory. */
@FunctionalInterface
public interface TableSink {
    /** Opens the table with a file name such as "summary.csv". The caller closes it. */
    OutputStream open(String file);

    default CsvWriter table(String file, List<String> header) {
        return new CsvWriter(open(file), header);
    }
}
