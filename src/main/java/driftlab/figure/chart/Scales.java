package driftlab.figure.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ranges of one chart, or of a family that shares them. The shade is null where nothing is shaded. */
record Scales(Scale x, Scale y, @Nullable Scale shade) {
    static Scales of(List<Chart> family) {
        Extent x = new Extent(family.get(0).x());
        Extent y = new Extent(family.get(0).y());
        Extent shade = new Extent(family.get(0).shade());
        boolean shaded = false;
        for (Chart chart : family) {
            for (Mark mark : chart.marks()) {
                cover(mark, chart, x, y);
                shade.coverSnugly(shades(mark));
                shaded |= shades(mark).length > 0;
            }
        }
        return new Scales(x.scale(), y.scale(), shaded ? shade.scale() : null);
    }

    /** A mark's values on the colour bar. */
    static double[] shades(Mark mark) {
        if (!Double.isNaN(mark.look().shade())) {
            return new double[] {mark.look().shade()};
        }
        if (mark instanceof Mark.Cells cells && cells.shaded()) {
            return cells.values();
        }
        return mark instanceof Mark.Points points
                ? points.shades()
                : mark instanceof Mark.Line line ? line.shades() : new double[0];
    }

    private static void cover(Mark mark, Chart chart, Extent x, Extent y) {
        mark.traces().forEach(trace -> coverPairs(x, trace.x(), y, trace.y()));
        if (mark instanceof Mark.Line line && line.stepped()) {
            y.cover(0);
        } else if (mark instanceof Mark.Bars bars) {
            x.cover(bars.edges());
            y.cover(bars.heights());
            y.coverSnugly(0);
        } else if (mark instanceof Mark.Cells cells) {
            x.coverSnugly(Scale.edges(cells.x(), chart.x().log()));
            y.coverSnugly(Scale.edges(cells.y(), chart.y().log()));
        } else if (mark instanceof Mark.Rule rule) {
            (rule.vertical() ? x : y).cover(rule.at());
        }
    }

    /** What one axis cuts off does not stretch the other. */
    private static void coverPairs(Extent first, double[] a, Extent second, double[] b) {
        double[] one = new double[1];
        for (int i = 0; i < a.length; i++) {
            if (first.admits(a[i]) && second.admits(b[i])) {
                one[0] = a[i];
                first.cover(one);
                one[0] = b[i];
                second.cover(one);
            }
        }
    }
}
