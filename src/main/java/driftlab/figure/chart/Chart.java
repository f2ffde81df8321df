package driftlab.figure.chart;

import java.util.List;

/**
 * Marks within one pair of axes. Later marks lie on top.
 *
 * @param shade the colour bar, which is drawn if any mark is shaded
 * @param family charts of a sheet with the same number span the same ranges; {@link #ALONE} shares with none
 */
public record Chart(String title, Axis x, Axis y, Axis shade, List<Mark> marks, int family) {
    public static final int ALONE = -1;

    public static Chart of(Axis x, Axis y, List<Mark> marks) {
        return new Chart("", x, y, Axis.linear(""), marks, ALONE);
    }

    boolean isKinOf(Chart other) {
        return family != ALONE && family == other.family;
    }
}
