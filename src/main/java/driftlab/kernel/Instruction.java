package driftlab.kernel;

import java.util.List;

/** One operation of a loop's body. Its inputs are the indices of earlier instructions. */
record Instruction(Op op, List<Integer> inputs, long immediate) {}
