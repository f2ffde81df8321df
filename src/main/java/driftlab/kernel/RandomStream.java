package driftlab.kernel;

import driftlab.scheme.Variate;

/** The variates of one name: a generator for each lane, and the two rows that hold this step's and the next's. */
public final class RandomStream {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final String name;
    private final Variate variate;
    private final Program generator;

    // Three generators: the one whose rows the routines read, and two that serve halved steps.
    private final int own;
    private final int whole;
    private final int bridge;

    RandomStream(String name, Variate variate, Layout layout, Backend backend) {
        this.name = name;
        this.variate = variate;
        generator = Generators.of(variate, backend);
        own = Layout.ORIGIN + layout.reserve(name, 3 * Generators.ROWS);
        whole = own + Generators.ROWS * Layout.STRIDE;
        bridge = whole + Generators.ROWS * Layout.STRIDE;
    }

    /** Starts each lane's generator from its point and path; {@code halved} prepares for {@link #drawHalves}. */
    public void seed(double[] memory, long seed, int[] points, long[] paths, boolean halved) {
        boolean split = halved && variate == Variate.NORMAL;
        seed(memory, split ? whole : own, Seeds.ofStream(seed, name), points, paths);
        if (split) {
            seed(memory, bridge, Seeds.ofStream(seed, name + " bridge"), points, paths);
        }
    }

    /** Draws the variates of the next two steps. */
    public void draw(double[] memory, int lanes) {
        draw(memory, own, lanes);
    }

    /** Draws the variates of the two halves of a step, on the Brownian path that {@link #draw} gives whole steps. */
    public void drawHalves(double[] memory, int lanes, boolean oddStep) {
        if (variate != Variate.NORMAL) {
            draw(memory, lanes);
            return;
        }
        if (!oddStep) {
            draw(memory, whole, lanes);
            draw(memory, bridge, lanes);
        }
        int row = oddStep ? Layout.STRIDE : 0;
        for (int lane = 0; lane < lanes; lane++) {
            double sum = memory[whole + row + lane];
            double difference = memory[bridge + row + lane];
            memory[own + lane] = ROOT_HALF * (sum + difference);
            memory[own + Layout.STRIDE + lane] = ROOT_HALF * (sum - difference);
        }
    }

    private void draw(double[] memory, int origin, int lanes) {
        generator.run(memory, origin, lanes, 0);
    }

    private static void seed(double[] memory, int origin, long streamKey, int[] points, long[] paths) {
        for (int lane = 0; lane < points.length; lane++) {
            long key = Seeds.ofPath(streamKey, points[lane], paths[lane]);
            for (int word = 0; word < 4; word++) {
                memory[origin + (Generators.FIRST_STATE_ROW + word) * Layout.STRIDE + lane] =
                        Double.longBitsToDouble(Seeds.child(key, word));
            }
        }
    }
}
