package driftlab.run;

import driftlab.experiment.Job;
import java.util.ArrayList;
import java.util.List;

/** The paths of a block that belong to one point. */
record Slice(int point, long firstPath, int count) {
    static List<Slice> of(Block block, Job job) {
        long[] paths = job.cases().get(block.variant()).paths();
        List<Slice> slices = new ArrayList<>();
        long path = block.firstPath();
        for (int point = block.firstPoint(), left = block.paths(); left > 0; point++, path = 0) {
            int count = (int) Math.min(left, paths[point] - path);
            if (count > 0) {
                slices.add(new Slice(point, path, count));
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
