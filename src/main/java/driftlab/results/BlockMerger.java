package driftlab.results;

import driftlab.engine.BlockResult;
import driftlab.engine.PathRetention;
import driftlab.engine.Tally;
import driftlab.experiment.Job;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.statistics.Quantiles;
import driftlab.theory.numeric.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Merges the blocks of a job into its points, in order. Only the point being filled holds more than a sample. */
public final class BlockMerger implements Consumer<BlockResult> {
    private final Job job;
    private final IntFunction<List<Call>> quantileCalls;
    private final RunListener listener;
    private final long sampleSize;
    private final List<List<PointResult>> points = new ArrayList<>();
    private final Map<Integer, Quantiles> quantiles = new HashMap<>();
    private @Nullable Tally open;
    private double[][] sample = new double[0][];
    private long nextBlock;

    /** {@code quantileCalls} gives the quantiles that are wanted of a variant. */
    public BlockMerger(Job job, IntFunction<List<Call>> quantileCalls, RunListener listener) {
        this.job = job;
        this.quantileCalls = quantileCalls;
        this.listener = listener;
        sampleSize = PathRetention.of(job).sampleSize();
        job.problems().forEach(each -> points.add(new ArrayList<>()));
    }

    @Override
    public void accept(BlockResult result) {
        if (result.block().index() != nextBlock++) {
            throw new IllegalStateException("block " + result.block().index() + " came out of turn");
        }
        result.tallies().forEach(tally -> add(result.block().variant(), tally));
    }

    /** The results of each variant's points, less those that have no paths. */
    public List<List<PointResult>> points() {
        return points;
    }

    private void add(int variant, Tally tally) {
        SdeProblem problem = job.problems().get(variant);
        long total = problem.paths()[tally.point()];
        Tally whole = open;
        if (whole == null) {
            whole = tally;
            sample = new double[tally.values().length][(int) Math.min(total, sampleSize)];
        } else {
            whole.merge(tally);
        }
        List<double[]> measures = new ArrayList<>();
        for (int c = 0; c < tally.values().length; c++) {
            double[] values = tally.values()[c];
            if (tally.firstPath() < sample[c].length) {
                System.arraycopy(values, 0, sample[c], (int) tally.firstPath(), (int)
                        Math.min(values.length, sample[c].length - tally.firstPath()));
            }
            if (problem.columns().get(c).quantiles()) {
                Arrays.stream(values).forEach(quantiles.computeIfAbsent(c, key -> new Quantiles(Quantiles.EXACT))::add);
            }
            if (problem.columns().get(c).isMeasure()) {
                measures.add(values);
            }
        }
        if (job.everyPath() && !measures.isEmpty()) {
            listener.paths(variant, tally.point(), tally.firstPath(), measures);
        }
        open = whole.paths() == total ? null : whole;
        if (open == null) {
            close(variant, whole);
        }
    }

    private void close(int variant, Tally whole) {
        whole.keepValues(sample);
        PointResult result = new PointResult(whole);
        for (Call call : quantileCalls.apply(variant)) {
            Quantiles values = quantiles.get(Reference.COLUMN.indexIn(call.argument(0)));
            if (values != null) {
                result.answers.put(
                        call,
                        new Answer(
                                values.quantile(call.argument(1).evaluate(job.parameters(variant, whole.point()))),
                                ""));
                result.quantileError = Math.max(result.quantileError, values.rankError());
            }
        }
        quantiles.clear();
        points.get(variant).add(result);
    }
}
