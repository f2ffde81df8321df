package driftlab.figure.chart;

import java.util.ArrayList;
import java.util.List;

/** Cuts lines and polygons off at the edge of an area. */
final class Clipping {
    private static final double SLACK = 1e-6;

    private Clipping() {}

    /** The parts of a run that lie inside (Liang and Barsky 1984). */
    static List<double[]> run(double[] run, PlotArea area) {
        List<double[]> parts = new ArrayList<>();
        VertexBuffer part = new VertexBuffer();
        for (int i = 0; i + 2 < run.length; i += 2) {
            double enter = 0;
            double leave = 1;
            for (int side = 0; side < 4; side++) {
                double from = depth(run, i, side, area);
                double to = depth(run, i + 2, side, area);
                if (from < 0) {
                    enter = Math.max(enter, to < 0 ? 2 : from / (from - to));
                } else if (to < 0) {
                    leave = Math.min(leave, from / (from - to));
                }
            }
            if (enter <= leave) {
                if (part.count() == 0) {
                    putBetween(part, run, i, i + 2, enter);
                }
                putBetween(part, run, i, i + 2, leave);
            }
            if (enter > leave || leave < 1) {
                part.flushTo(parts);
            }
        }
        part.flushTo(parts);
        return parts;
    }

    /** The part of a polygon that lies inside, which may be empty (Sutherland and Hodgman 1974). */
    static double[] polygon(double[] corners, PlotArea area) {
        double[] rest = corners;
        VertexBuffer kept = new VertexBuffer();
        for (int side = 0; side < 4; side++) {
            for (int i = 0; i < rest.length; i += 2) {
                int next = (i + 2) % rest.length;
                double from = depth(rest, i, side, area);
                double to = depth(rest, next, side, area);
                if (from >= 0) {
                    kept.put(rest[i], rest[i + 1]);
                }
                if ((from < 0) != (to < 0)) {
                    putBetween(kept, rest, i, next, from / (from - to));
                }
            }
            rest = kept.take();
        }
        return rest;
    }

    /** How far a place lies inside one side. */
    private static double depth(double[] places, int i, int side, PlotArea area) {
        return SLACK
                + switch (side) {
                    case 0 -> places[i] - area.left();
                    case 1 -> area.right() - places[i];
                    case 2 -> places[i + 1] - area.top();
                    default -> area.bottom() - places[i + 1];
                };
    }

    private static void putBetween(VertexBuffer into, double[] places, int from, int to, double share) {
        into.put(
                places[from] + share * (places[to] - places[from]),
                places[from + 1] + share * (places[to + 1] - places[from + 1]));
    }
}
