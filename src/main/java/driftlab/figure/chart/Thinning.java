package driftlab.figure.chart;

/** Drops the vertices of a line that no eye would miss. */
final class Thinning {
    private Thinning() {}

    /**
     * Of each stay in one column of pixels, keeps the first, lowest, highest and last vertex (M4: Jugel, Jerzak,
     * Hackenbroich and Markl 2014).
     */
    static double[] byColumns(double[] run, double columnWidth) {
        VertexBuffer kept = new VertexBuffer();
        for (int first = 0; first < run.length; ) {
            double column = Math.floor(run[first] / columnWidth);
            int last = first;
            int lowest = first;
            int highest = first;
            while (last + 2 < run.length && Math.floor(run[last + 2] / columnWidth) == column) {
                last += 2;
                lowest = run[last + 1] < run[lowest + 1] ? last : lowest;
                highest = run[last + 1] > run[highest + 1] ? last : highest;
            }
            int previous = -1;
            for (int i : new int[] {first, Math.min(lowest, highest), Math.max(lowest, highest), last}) {
                if (i != previous) {
                    kept.put(run[i], run[i + 1]);
                }
                previous = i;
            }
            first = last + 2;
        }
        return kept.take();
    }

    /** Keeps every n-th vertex, and the last. */
    static double[] byStride(double[] run, int stride) {
        VertexBuffer kept = new VertexBuffer();
        for (int i = 0; i < run.length - 2; i += 2 * stride) {
            kept.put(run[i], run[i + 1]);
        }
        kept.put(run[run.length - 2], run[run.length - 1]);
        return kept.take();
    }
}
