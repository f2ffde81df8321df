package driftlab.ensemble;

/**
 * What the paths of one point share.
 *
 * @param values those of the parameters, and from the equations, that the programs read
 */
public record PointInputs(int point, double[] values, TimeGrid grid) {}
