package driftlab.ensemble;

/** How far a path has come along a {@link TimeGrid} whose steps are taken in 2^depth parts, or at a negative depth in groups. */
final class GridPosition {
    private final TimeGrid grid;
    private final int depth;
    private int stretch;
    private long taken;
    private long index;
    private double time;
    private double length;
    private double end;
    private long covered;

    GridPosition(TimeGrid grid, int depth) {
        this.grid = grid;
        this.depth = depth;
        time = grid.key().start();
        lookAhead();
    }

    GridPosition(GridPosition other) {
        grid = other.grid;
        depth = other.depth;
        stretch = other.stretch;
        taken = other.taken;
        index = other.index;
        time = other.time;
        lookAhead();
    }

    double time() {
        return time;
    }

    /** How many steps lie behind. */
    long index() {
        return index;
    }

    /** No step is longer. */
    double nominalLength() {
        if (Double.isInfinite(grid.key().step())) {
            // Measures allow a millionth of this for rounding.
            return 1e6 * grid.key().resolution();
        }
        // A group may take in some of the steps that are left over.
        return Math.scalb(grid.step(), depth < 0 ? 1 - depth : -depth);
    }

    /** How many steps of the grid, or parts of them, the next step covers. */
    long covered() {
        return covered;
    }

    /** When the next step ends. */
    double end() {
        return end;
    }

    /** The length of the next step. */
    double length() {
        return length;
    }

    /** Whether there is a next step, and it ends by a time but for rounding. */
    boolean hasStepBy(double until) {
        return end - TimeGrid.SAME * length <= until;
    }

    void step() {
        time = end;
        index++;
        taken += covered;
        if (taken == parts(grid.stretches().get(stretch))) {
            stretch++;
            taken = 0;
        }
        lookAhead();
    }

    private void lookAhead() {
        if (stretch == grid.stretches().size()) {
            end = Double.NaN;
            return;
        }
        TimeGrid.Stretch present = grid.stretches().get(stretch);
        double part = Math.scalb(present.length(), -Math.max(0, depth));
        covered = depth < 0 ? group(present.steps()) : 1;
        length = (double) covered * part;
        end = taken + covered == parts(present) ? present.end() : present.start() + (double) (taken + covered) * part;
    }

    private long parts(TimeGrid.Stretch present) {
        return present.steps() << Math.max(0, depth);
    }

    /** The size of the next group. Groups are as even as they can be, the larger first. */
    private long group(long steps) {
        long groups = Math.max(1, steps >> -depth);
        long size = steps / groups;
        return taken < steps % groups * (size + 1) ? size + 1 : size;
    }
}
