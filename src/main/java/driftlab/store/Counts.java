package driftlab.store;

/** Counts in words. */
public final class Counts {
    private Counts() {}

    /** As in "1 path" and "3,000 paths". */
    public static String of(long count, String thing) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + thing + (count == 1 ? "" : "s");
    }
}
