package driftlab.support;

/** Whether a sequence ever rises from one value to the next, and whether it ever falls. */
public record Monotonicity(boolean rises, boolean falls) {
    public static Monotonicity of(double[] values) {
        return of(values, 1);
    }

    /** That of every n-th value, from the first. */
    public static Monotonicity of(double[] values, int stride) {
        boolean rises = false;
        boolean falls = false;
        for (int i = stride; i < values.length; i += stride) {
            rises |= values[i] > values[i - stride];
            falls |= values[i] < values[i - stride];
        }
        return new Monotonicity(rises, falls);
    }

    public boolean turnsBack() {
        return rises && falls;
    }

    public boolean runsOneWay() {
        return rises != falls;
    }
}
