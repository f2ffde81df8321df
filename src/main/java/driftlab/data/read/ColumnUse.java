package driftlab.data.read;

/**
 * What a script does with a column.
 *
 * @param asLabel whether it is compared with text, or tells series apart
 * @param mayBeEmpty whether a row is kept where it has no value
 */
public record ColumnUse(boolean asNumber, boolean asLabel, boolean mayBeEmpty) {
    public static final ColumnUse NUMBER = new ColumnUse(true, false, false);
}
