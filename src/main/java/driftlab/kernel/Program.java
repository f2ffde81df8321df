package driftlab.kernel;

/** A compiled routine. */
public interface Program {
    /** Runs on the first {@code lanes} lanes; {@code odd} picks the second of each pair of variates. */
    void run(double[] memory, int lanes, boolean odd);
}
