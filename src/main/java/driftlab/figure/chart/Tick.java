package driftlab.figure.chart;

import driftlab.figure.scene.Shape;
import java.util.List;

/** A mark on an axis. One with no text is a minor one. */
record Tick(double value, String text, String exponent) {
    boolean isMinor() {
        return text.isEmpty();
    }

    double width() {
        return at(0, 0, Shape.Anchor.START).width();
    }

    Shape.Text at(double x, double y, Shape.Anchor anchor) {
        return new Shape.Text(x, y, text, exponent, TextBlock.SMALL, anchor, false, TextBlock.INK);
    }

    static double widest(List<Tick> ticks) {
        double widest = 0;
        for (Tick tick : ticks) {
            widest = Math.max(widest, tick.width());
        }
        return widest;
    }
}
