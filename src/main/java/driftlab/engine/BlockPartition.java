package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Cuts a job into blocks. The cut depends on the job alone, never on the engine or the number of threads. */
public final class BlockPartition implements Iterator<Block> {
    private static final int MOST_PATHS = 1 << 16;
    private static final double MOST_STEPS = 1 << 28;
    private static final int MOST_RERUN_VALUES = 1 << 17;
    private static final int BLOCKS_WANTED = 64;

    private final Job job;
    private final long share;
    private long index;
    private int variant;
    private int point;
    private long path;

    public BlockPartition(Job job) {
        this.job = job;
        share = Math.min(MOST_PATHS, job.totalPaths() / BLOCKS_WANTED);
        skipFinishedPoints();
    }

    @Override
    public boolean hasNext() {
        return variant < job.problems().size();
    }

    @Override
    public Block next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Block start = new Block(index++, variant, point, path, 0, 0);
        SdeProblem problem = job.problems().get(variant);
        long wanted = Math.min(share, (long) (MOST_STEPS / job.steps(variant, point) / problem.weight()));
        if (!problem.reruns().isNone()) {
            wanted = Math.min(wanted, MOST_RERUN_VALUES / Math.max(1, Reruns.rowsPerStep(problem, point, 1 << 20)));
        }
        int lanes = problem.repeats().isNone() ? CompiledProblem.mostLanes(problem) : 1;
        int size = (int) Math.max(1, wanted / lanes) * lanes;
        int paths = 0;
        double steps = 0;
        while (paths < size && variant == start.variant()) {
            int taken = (int) Math.min(size - paths, job.problems().get(variant).paths()[point] - path);
            paths += taken;
            path += taken;
            steps += taken * job.steps(variant, point);
            skipFinishedPoints();
        }
        return new Block(start.index(), start.variant(), start.firstPoint(), start.firstPath(), paths, steps);
    }

    private void skipFinishedPoints() {
        while (hasNext() && path == job.problems().get(variant).paths()[point]) {
            path = 0;
            point = (point + 1) % job.design().size();
            variant += point == 0 ? 1 : 0;
        }
    }
}
