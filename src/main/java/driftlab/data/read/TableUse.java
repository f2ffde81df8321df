package driftlab.data.read;

import java.io.IOException;

/** What is done with the table of a file, once it has been found. */
@FunctionalInterface
interface TableUse<T> {
    /** {@code form} says in words how the file is read. */
    T of(RowSource rows, TableLayout layout, char separator, String form) throws IOException;
}
