package driftlab.jump;

import driftlab.kernel.Seeds;
import java.util.Arrays;

/** Normal variates from a key, by the ziggurat of Marsaglia and Tsang (2000). The layer and the place in it use different bits. */
final class Ziggurat {
    private static final int LAYERS = 256;

    /** Where the tail begins, and the area of each layer under exp(-x^2 / 2). */
    private static final double TAIL = 3.654152885361009;

    private static final double AREA = 0.00492867323397465;

    /** The width of each layer, from the base, which includes the tail. */
    private static final double[] WIDTHS = widths();

    private static final double[] HEIGHTS =
            Arrays.stream(WIDTHS).map(Ziggurat::density).toArray();

    private Ziggurat() {}

    /** @param word random bits, from which any more that it needs are derived */
    static double normal(long word) {
        int layer = (int) word & (LAYERS - 1);
        double x = (double) (word >> 11) * 0x1p-52 * WIDTHS[layer];
        return Math.abs(x) < WIDTHS[layer + 1] ? x : atEdge(word, layer, x);
    }

    private static double atEdge(long word, int layer, double x) {
        if (layer > 0) {
            double height = HEIGHTS[layer] + KeyedVariates.uniform(word, 0) * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
            return 2 * KeyedVariates.minusLog(height) > x * x ? x : normal(Seeds.child(word, 1));
        }
        for (long drawn = 0; ; drawn += 2) {
            double beyond = KeyedVariates.exponential(word, drawn) / TAIL;
            if (2 * KeyedVariates.exponential(word, drawn + 1) > beyond * beyond) {
                return Math.copySign(TAIL + beyond, x);
            }
        }
    }

    private static double[] widths() {
        double[] widths = new double[LAYERS + 1];
        widths[0] = AREA / density(TAIL);
        widths[1] = TAIL;
        for (int layer = 2; layer < LAYERS; layer++) {
            widths[layer] = Math.sqrt(-2 * StrictMath.log(AREA / widths[layer - 1] + density(widths[layer - 1])));
        }
        return widths;
    }

    private static double density(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}
