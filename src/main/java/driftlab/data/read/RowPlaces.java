package driftlab.data.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Where each row of a table stands in its files.
 *
 * @param firstRows the first row of each file
 * @param totalLabels how many cells of each row hold a word such as "Total"
 */
public record RowPlaces(List<String> files, int[] firstRows, int[] lines, int[] totalLabels) implements Serializable {
    /** As "line 12 of 'a.csv'". */
    public String text(int row) {
        return "line " + lines[row] + " of '" + file(row) + "'";
    }

    public String file(int row) {
        int file = files.size() - 1;
        while (firstRows[file] > row) {
            file--;
        }
        return files.get(file);
    }

    /** Some of the rows, in rising order. */
    RowPlaces at(int[] rows) {
        int[] firsts = Arrays.stream(firstRows)
                .map(first -> Arrays.binarySearch(rows, first))
                .map(found -> found < 0 ? -found - 1 : found)
                .toArray();
        return new RowPlaces(
                files,
                firsts,
                Arrays.stream(rows).map(row -> lines[row]).toArray(),
                Arrays.stream(rows).map(row -> totalLabels[row]).toArray());
    }

    /** Each part has one file. */
    static RowPlaces stacked(List<RowPlaces> parts) {
        int[] firsts = new int[parts.size()];
        for (int n = 1; n < firsts.length; n++) {
            firsts[n] = firsts[n - 1] + parts.get(n - 1).lines.length;
        }
        return new RowPlaces(
                parts.stream().map(part -> part.files.get(0)).toList(),
                firsts,
                parts.stream().flatMapToInt(part -> Arrays.stream(part.lines)).toArray(),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.totalLabels))
                        .toArray());
    }
}
