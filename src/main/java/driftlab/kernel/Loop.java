package driftlab.kernel;

/** One generated loop over lanes. Public only so that generated classes can implement it. */
public interface Loop {
    void run(double[] memory, int from, int to, int shift);
}
