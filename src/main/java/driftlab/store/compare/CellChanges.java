package driftlab.store.compare;

import driftlab.source.BadInput;
import driftlab.store.table.CsvReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Finds where a stored table differs from that of a rerun, reading a row at a time. */
public final class CellChanges {
    private CellChanges() {}

    /** Names the first cell that differs, and counts the lines that do. */
    public static String describe(Path stored, Path rerun) {
        try (CsvReader ours = CsvReader.of(stored);
                CsvReader theirs = CsvReader.of(rerun)) {
            List<String> here = ours.next();
            List<String> there = theirs.next();
            List<String> header = there;
            String first = "";
            long changed = 0;
            for (long line = 1; !here.isEmpty() || !there.isEmpty(); line++) {
                if (!here.equals(there) && changed++ == 0) {
                    first = "line " + line + change(header, here, there);
                }
                here = ours.next();
                there = theirs.next();
            }
            return changed == 0
                    ? "its cells are those of the rerun, but are written differently"
                    : first + (changed == 1 ? "" : "; " + changed + " lines differ in all");
        } catch (BadInput unreadable) {
            return "it is no longer valid CSV";
        }
    }

    private static String change(List<String> header, List<String> here, List<String> there) {
        if (here.isEmpty() || there.isEmpty()) {
            return here.isEmpty() ? " is missing" : " is not in the rerun";
        }
        if (here.size() != there.size()) {
            return " has " + here.size() + " cells, and " + there.size() + " in the rerun";
        }
        int column = Arrays.mismatch(here.toArray(), there.toArray());
        return ", column " + header.get(column) + " is '" + here.get(column) + "', and '" + there.get(column)
                + "' in the rerun";
    }
}
