package driftlab.figure.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * A whole figure: charts in rows, filled from the left.
 *
 * @param width in pixels, or 0 to have it chosen
 * @param height likewise
 * @param notes what the marks leave out
 */
public record Sheet(String title, List<Chart> charts, int columns, int width, int height, List<String> notes) {
    public static Sheet of(Chart... charts) {
        return new Sheet("", List.of(charts), charts.length, 0, 0, List.of());
    }

    public Sheet noting(String note) {
        List<String> all = new ArrayList<>(notes);
        all.add(note);
        return new Sheet(title, charts, columns, width, height, all);
    }
}
