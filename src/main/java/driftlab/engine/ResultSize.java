package driftlab.engine;

import driftlab.equation.StateVariable;
import driftlab.experiment.Column;
import driftlab.experiment.CurveRanges;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.jump.EventFailure;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.statistics.Moments;
import java.util.List;
import java.util.stream.Stream;

/** Tells, before a block runs, how many bytes {@link BlockCodec} will need for its result at most. */
public final class ResultSize {
    /** Room for the counts, lengths and names that stand beside the numbers. */
    private static final int PER_BLOCK = 64;

    private static final int PER_POINT = 192;
    private static final int PER_COLUMN = 3 * Double.BYTES * (Moments.STATE_SIZE + 1);
    private static final int PER_ROW = 8;

    private final Job job;
    private final PathRetention retention;
    private final List<List<String>> countedNames;

    public ResultSize(Job job) {
        this.job = job;
        retention = PathRetention.of(job);
        countedNames = job.problems().stream()
                .map(problem -> Stream.of(
                                problem.equation().states().stream().map(StateVariable::declaredName),
                                EventFailure.counters(problem.equation()).stream(),
                                Stream.of(JumpAdaptedMethod.STEPS),
                                CurveRanges.all(problem)
                                        .map(lookup -> CurveRanges.counter(
                                                lookup.curve().name())))
                        .flatMap(names -> names)
                        .distinct()
                        .toList())
                .toList();
    }

    public long of(Block block) {
        return PER_BLOCK
                + BlockSlice.of(block, job).stream()
                        .mapToLong(slice -> ofTally(block.variant(), slice))
                        .sum();
    }

    private long ofTally(int variant, BlockSlice slice) {
        SdeProblem problem = job.problems().get(variant);
        long bytes = PER_POINT;
        if (!problem.reruns().isNone()) {
            int times = (int) problem.timing().recordCount(job.parameters(variant, slice.point()));
            return bytes
                    + (PER_ROW + (long) Double.BYTES * slice.count())
                            * problem.reruns().depths().size()
                            * Reruns.rowsPerStep(problem, slice.point(), times);
        }
        for (String state : countedNames.get(variant)) {
            bytes += 2 * PER_ROW + 3L * state.length();
        }

        for (Column column : problem.columns()) {
            bytes += PER_COLUMN + (long) Double.BYTES * retention.values(column, slice);
        }
        if (problem.recorded().isEmpty()) {
            return bytes;
        }
        long times = (long) problem.timing().recordCount(job.parameters(variant, slice.point()));
        long kept = slice.amongFirst(problem.keep());
        return bytes + (3 + kept) * problem.layoutAt(slice.point()).size() * (2 * PER_ROW + Double.BYTES * times);
    }
}
