package driftlab.ensemble;

/** Consecutive paths of one point. */
public record PathRange(PointInputs inputs, long firstPath, int count) {}
