package driftlab.ensemble;

/** All that one path's future depends on, its random generators and measures included. */
public final class PathState {
    final double[] values;
    final GridPosition position;

    PathState(double[] values, GridPosition position) {
        this.values = values;
        this.position = position;
    }
}
