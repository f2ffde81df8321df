package driftlab.figure.chart;

/** The rectangle that a chart's data fill, and the way from values to pixels in it. */
record PlotArea(double left, double top, double width, double height, Scales scales) {
    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    double x(double value) {
        return left + width * scales.x().share(value);
    }

    double y(double value) {
        return bottom() - height * scales.y().share(value);
    }

    double clampedX(double value) {
        return left + width * scales.x().clamped(value);
    }

    double clampedY(double value) {
        return bottom() - height * scales.y().clamped(value);
    }

    boolean shows(double x, double y) {
        return scales.x().shows(x) && scales.y().shows(y);
    }

    /** The step of the colour bar for a value, or -1 if it has none. */
    int step(double shade) {
        double share = scales.shade() == null ? Double.NaN : scales.shade().share(shade);
        return Double.isNaN(share) ? -1 : Colors.step(share);
    }

    static int colorOfStep(int step) {
        return step < 0 ? Colors.PALE : Colors.ofStep(step);
    }

    int color(MarkStyle look) {
        return Double.isNaN(look.shade()) ? look.color() : colorOfStep(step(look.shade()));
    }
}
