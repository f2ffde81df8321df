package driftlab.figure.scene;

/** The pattern of a line. */
public enum Dash {
    SOLID(),
    DASHED(4, 2.2),
    DOTTED(1, 1.6),
    DASHDOT(5, 1.6, 1, 1.6),
    LONGDASH(8, 2.5);

    private final double[] pattern;

    Dash(double... pattern) {
        this.pattern = pattern;
    }

    /** The patterns in turn, round and round. */
    public static Dash nth(int n) {
        return values()[n % values().length];
    }

    /** Lengths of ink and of gap, by turns. */
    double[] lengths(double lineWidth) {
        double[] lengths = pattern.clone();
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] *= Math.max(1.2, lineWidth);
        }
        return lengths;
    }
}
