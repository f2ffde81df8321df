package driftlab.figure.scene;

/** The shape of a point. All have about the area of the circle. */
public enum Marker {
    CIRCLE(),
    SQUARE(-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9),
    TRIANGLE(0, -1.5, 1.35, 0.85, -1.35, 0.85),
    DIAMOND(0, -1.35, 1.2, 0, 0, 1.35, -1.2, 0),
    WEDGE(0, 1.5, -1.35, -0.85, 1.35, -0.85);

    private final double[] corners;

    Marker(double... corners) {
        this.corners = corners;
    }

    /** The markers in turn, round and round. */
    public static Marker nth(int n) {
        return values()[n % values().length];
    }

    /** The polygon about a centre; empty for the circle. */
    double[] corners(double x, double y, double radius) {
        double[] placed = new double[corners.length];
        for (int i = 0; i < placed.length; i++) {
            placed[i] = (i % 2 == 0 ? x : y) + radius * corners[i];
        }
        return placed;
    }
}
