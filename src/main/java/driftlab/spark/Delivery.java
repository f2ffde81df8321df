package driftlab.spark;

import java.io.Serializable;
import java.util.List;

/**
 * What an assignment gave.
 *
 * @param results each block's result, encoded
 * @param seconds how long the blocks took
 */
record Delivery(long number, List<byte[]> results, double seconds, ExecutorKernel kernel) implements Serializable {}
