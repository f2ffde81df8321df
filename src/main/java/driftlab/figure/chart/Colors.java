package driftlab.figure.chart;

import java.util.List;

/** Colours that readers with any common colour blindness can tell apart, as 0xRRGGBB. */
public final class Colors {
    public static final int BLUE = 0x0072B2;
    public static final int RED = 0xD55E00;
    public static final int GREEN = 0x009E73;
    public static final int PURPLE = 0xCC79A7;
    public static final int ORANGE = 0xE69F00;
    public static final int SKY = 0x56B4E9;
    public static final int YELLOW = 0xF0E442;
    public static final int BLACK = 0x000000;
    public static final int GREY = 0x9E9E9E;
    public static final int SILVER = 0xBBBBBB;
    public static final int DARK = 0x444444;
    public static final int PALE = 0xDEDEDE;

    /** The set of Okabe and Ito (2008), with a dark yellow from Tol's in place of theirs, which fades on white. */
    public static final List<Integer> SERIES = List.of(BLUE, RED, GREEN, PURPLE, ORANGE, SKY, BLACK, 0x997700);

    /** How many steps the colour bar has. */
    static final int SHADES = 64;

    /** Viridis (Smith and van der Walt 2015), at nine even steps. */
    private static final int[] RAMP = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private Colors() {}

    /** The step of the colour bar at a share of its length. Beyond its ends, the end's. */
    static int step(double share) {
        return (int) Math.max(0, Math.min(SHADES - 1, share * SHADES));
    }

    static int ofStep(int step) {
        double place = step * (RAMP.length - 1.0) / (SHADES - 1);
        int below = Math.min((int) place, RAMP.length - 2);
        int color = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = RAMP[below] >> shift & 255;
            int to = RAMP[below + 1] >> shift & 255;
            color |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return color;
    }
}
