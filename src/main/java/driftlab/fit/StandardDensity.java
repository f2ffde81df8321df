package driftlab.fit;

import org.jspecify.annotations.Nullable;

/**
 * The log-density of a {@link NormalMixture}'s standardised value. Where many rows will read it, it is tabulated in quartic
 * pieces, each made when first needed. A piece depends on its place alone, so threads may race to make it.
 */
final class StandardDensity {
    private static final int REACH = 32;
    private static final double WIDTH = 2;
    private static final int DEPTH = 12;

    /** How well a parabola must fit a piece; the quartic that is used is far closer. */
    private static final double TOLERANCE = 4e-3;

    /** Five evenly spaced values, and the halves that take their place if they are too far apart. */
    private static final class Piece {
        final double from;
        final double width;
        final double[] v;
        final boolean fits;
        final @Nullable Piece[] halves = new Piece[2];

        Piece(double from, double width, double[] v) {
            this.from = from;
            this.width = width;
            this.v = v;
            double miss = Math.max(
                    Math.abs(v[1] - (3 * v[0] + 6 * v[2] - v[4]) / 8),
                    Math.abs(v[3] - (3 * v[4] + 6 * v[2] - v[0]) / 8));
            fits = miss < TOLERANCE;
        }

        /** Newton's forward formula. */
        double at(double z) {
            double s = 4 * (z - from) / width;
            double second = v[2] - 2 * v[1] + v[0];
            double third = v[3] - 3 * (v[2] - v[1]) - v[0];
            double fourth = v[4] - 4 * (v[3] + v[1]) + 6 * v[2] + v[0];
            return v[0] + s * (v[1] - v[0] + (s - 1) / 2 * (second + (s - 2) / 3 * (third + (s - 3) / 4 * fourth)));
        }
    }

    final NormalMixture law;
    private final double logSpread;
    private final @Nullable Piece[] pieces;

    StandardDensity(NormalMixture law, boolean tabulated) {
        this.law = law;
        logSpread = StrictMath.log(law.spread);
        pieces = new Piece[tabulated && law.size() > 3 ? REACH : 0];
    }

    double at(double z) {
        double place = Math.floor(z / WIDTH) + REACH / 2.0;
        if (!(place >= 0 && place < pieces.length)) {
            return exact(z);
        }
        Piece piece = pieces[(int) place];
        if (piece == null) {
            double from = WIDTH * (place - REACH / 2.0);
            piece = piece(from, WIDTH, exact(from), exact(from + WIDTH / 2), exact(from + WIDTH));
            pieces[(int) place] = piece;
        }
        for (int depth = 0; !piece.fits; depth++) {
            if (depth == DEPTH) {
                return exact(z);
            }
            piece = half(piece, z < piece.from + piece.width / 2 ? 0 : 1);
        }
        return piece.at(z);
    }

    private Piece half(Piece whole, int side) {
        Piece half = whole.halves[side];
        if (half == null) {
            double[] v = whole.v;
            half = piece(
                    whole.from + side * whole.width / 2,
                    whole.width / 2,
                    v[2 * side],
                    v[2 * side + 1],
                    v[2 * side + 2]);
            whole.halves[side] = half;
        }
        return half;
    }

    private Piece piece(double from, double width, double first, double middle, double last) {
        return new Piece(
                from, width, new double[] {first, exact(from + width / 4), middle, exact(from + 0.75 * width), last});
    }

    private double exact(double z) {
        return law.logDensity(law.centre + z * law.spread) + logSpread;
    }
}
