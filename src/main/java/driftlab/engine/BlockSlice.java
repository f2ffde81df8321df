package driftlab.engine;

import driftlab.experiment.Job;
import java.util.ArrayList;
import java.util.List;

/** The paths of a block that belong to one point. */
record BlockSlice(int point, long firstPath, int count) {
    static List<BlockSlice> of(Block block, Job job) {
        long[] paths = job.problems().get(block.variant()).paths();
        List<BlockSlice> slices = new ArrayList<>();
        long path = block.firstPath();
        for (int point = block.firstPoint(), left = block.paths(); left > 0; point++, path = 0) {
            int count = (int) Math.min(left, paths[point] - path);
            if (count > 0) {
                slices.add(new BlockSlice(point, path, count));
            }
            left -= count;
        }
        return slices;
    }

    /** How many of its paths are among the first so many of the point. */
    int amongFirst(long paths) {
        return (int) Math.max(0, Math.min(count, paths - firstPath));
    }
}
