package driftlab.ensemble;

/** How far a path has come along a {@link TimeGrid} whose steps are each taken in equal parts. */
final class GridPosition {
    private final TimeGrid grid;
    private final long parts;
    private int stretch;
    private long taken;
    private long index;
    private double time;
    private double length;
    private double end;

    GridPosition(TimeGrid grid, int depth) {
        this.grid = grid;
        parts = 1L << depth;
        lookAhead();
    }

    GridPosition(GridPosition other) {
        grid = other.grid;
        parts = other.parts;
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
        return grid.step() / (double) parts;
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
        if (++taken == grid.stretches().get(stretch).steps() * parts) {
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
        length = present.length() / (double) parts;
        end = taken + 1 == present.steps() * parts ? present.end() : present.start() + (double) (taken + 1) * length;
    }
}
