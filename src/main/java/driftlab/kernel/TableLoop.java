package driftlab.kernel;

/** One generated loop over the entries of a table, each of which says where its operands stand. Public for generated classes. */
public interface TableLoop {
    /** Adds {@code lane} to every index but those that are broadcast. */
    void run(double[] memory, int[] table, int lane);
}
