package driftlab.figure.chart;

import java.util.List;

/** How much a sheet holds, which sets how finely each of its marks is drawn. */
record MarkDensity(long points, long pointsInOne, long vertices) {
    private static final int MANY_POINTS = 20_000;
    private static final double MOST_VERTICES = 60_000;

    static MarkDensity of(List<Chart> charts) {
        long points = 0;
        long vertices = 0;
        long pointsInOne = 0;
        for (Chart chart : charts) {
            long before = points;
            for (Mark mark : chart.marks()) {
                points += mark instanceof Mark.Points each ? each.x().length : 0;
                vertices += mark instanceof Mark.Line line ? (line.stepped() ? 2L : 1) * line.x().length : 0;
                vertices += mark instanceof Mark.Band band ? 2L * band.x().length : 0;
            }
            pointsInOne = Math.max(pointsInOne, points - before);
        }
        return new MarkDensity(points, pointsInOne, vertices);
    }

    /** The diameter of a marker that suits the fullest chart. */
    double diameter() {
        return pointsInOne <= 60 ? 6 : pointsInOne <= 400 ? 4.6 : pointsInOne <= 1000 ? 3.6 : 2.8;
    }

    /** The side of the squares in which one marker stands for all. A marker covers its square. */
    double grain(double diameter) {
        return points > MANY_POINTS ? Math.max(1, 0.7 * diameter) : 0.5;
    }

    /** How many of a line's vertices may be kept. */
    int allowance(int count) {
        return (int) Math.max(100, count * MOST_VERTICES / Math.max(1, vertices));
    }
}
