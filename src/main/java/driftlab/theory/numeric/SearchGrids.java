package driftlab.theory.numeric;

import driftlab.support.Sorted;
import java.util.stream.DoubleStream;

/** Places at which to look at a function whose scale is not known. */
public final class SearchGrids {
    private SearchGrids() {}

    /** Even steps over a range, and steps in a fixed ratio on both sides of each anchor, from a least distance on. */
    public static double[] of(double low, double high, int even, double least, double ratio, double... anchors) {
        DoubleStream.Builder points = DoubleStream.builder().add(low).add(high);
        double width = high - low;
        for (int i = 1; i < even; i++) {
            points.add(low + width * i / even);
        }
        double reach = Double.isFinite(width) ? 4 * width / even : Math.max(least * 1e45, 1e20);
        for (double anchor : anchors) {
            points.add(anchor);
            for (double d = Math.max(least, Double.MIN_NORMAL); d < Math.min(reach, 1e300); d *= ratio) {
                points.add(anchor - d).add(anchor + d);
            }
        }
        return Sorted.distinct(points.build().toArray(), x -> Double.isFinite(x) && x >= low && x <= high);
    }

    /** Fine near both ends, an anchor and 0. {@code finest} is a share of the width, or else of the anchor's size. */
    public static double[] around(double low, double high, double anchor, int even, double finest, double ratio) {
        double scale = Double.isFinite(high - low) ? high - low : anchor == 0 ? 1 : Math.abs(anchor);
        return of(low, high, even, finest * scale, ratio, low, high, anchor, 0);
    }
}
