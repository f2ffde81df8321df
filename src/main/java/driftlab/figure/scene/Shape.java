package driftlab.figure.scene;

import java.util.List;

/** One thing drawn. Colours are 0xRRGGBB, and an array of places holds x and y by turns. */
public sealed interface Shape {
    /** Open runs of straight segments. */
    record Stroke(List<double[]> runs, int color, double width, Dash dash) implements Shape {
        public static Stroke solid(List<double[]> runs, int color, double width) {
            return new Stroke(runs, color, width, Dash.SOLID);
        }
    }

    /** Polygons. */
    record Fill(List<double[]> polygons, int color, double opacity) implements Shape {
        public static double[] box(double left, double top, double right, double bottom) {
            return new double[] {left, top, right, top, right, bottom, left, bottom};
        }
    }

    /** One marker at many places. */
    record Dots(double[] centres, Marker marker, double radius, int color) implements Shape {}

    /**
     * One line of text, placed by its baseline.
     *
     * @param exponent follows the text, small and raised
     * @param upright whether it reads from bottom to top
     */
    record Text(
            double x, double y, String text, String exponent, double size, Anchor anchor, boolean upright, int color)
            implements Shape {
        public static final double EXPONENT_SIZE = 0.75;
        public static final double EXPONENT_RISE = 0.4;

        public double width() {
            return Glyphs.width(text, size) + Glyphs.width(exponent, size * EXPONENT_SIZE);
        }
    }

    /** Which part of a text lies at its place. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }
}
