package driftlab.jump;

/** Rates under a binary tree of their sums, so that one is changed or picked in the logarithm of their number. */
final class SumTree {
    private final int leaves;
    private final double[] sums;

    SumTree(int size) {
        leaves = Integer.highestOneBit(Math.max(1, 2 * size - 1));
        sums = new double[2 * leaves];
    }

    double total() {
        return sums[1];
    }

    /** Each sum is made anew from its two parts, so that no rounding builds up. */
    void set(int index, double rate) {
        int node = leaves + index;
        if (sums[node] != rate) {
            double sum = rate;
            for (sums[node] = sum; node > 1; node >>= 1) {
                sum += sums[node ^ 1];
                sums[node >> 1] = sum;
            }
        }
    }

    /** The index at which the running sum passes a share of the total. Its rate is above 0. */
    int pick(double share) {
        double level = share * total();
        int node = 1;
        while (node < leaves) {
            double left = sums[2 * node];
            // Signs take the place of branches, which could not be predicted.
            long right = Double.doubleToRawLongBits(left - level) - 1 >> 63;
            level -= Double.longBitsToDouble(Double.doubleToRawLongBits(left) & right);
            node = 2 * node - (int) right;
        }
        while (sums[node] == 0 && node > leaves) {
            node--;
        }
        return node - leaves;
    }
}
