package driftlab.theory.diffusion;

/**
 * How the scale and speed densities, taken in a {@link CoordinateMap}'s coordinate, go on towards one end.
 *
 * @param reach the u at which the panels stop
 * @param scaleSlope the outward slope of the logarithm of the scale density; likewise {@code speedSlope}
 * @param doubt by what share of itself the speed slope is still changing there; next to nothing for a power law
 * @param faithful the u at which the panels gave up following a drift that keeps on oscillating; else the reach
 */
public record DensityTail(
        double reach, double scaleSlope, double speedSlope, double doubt, FellerClass type, double faithful) {
    /** Whether paths can tend to this end: the scale function is finite there. */
    boolean attracts() {
        return scaleSlope < 0;
    }

    public boolean hasFiniteMass() {
        return speedSlope < 0;
    }

    public boolean isPowerLaw() {
        return doubt < 1e-6;
    }
}
