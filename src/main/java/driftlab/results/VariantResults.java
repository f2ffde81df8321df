package driftlab.results;

import driftlab.engine.Tally;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.TheoryValues;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.statistics.Moments;
import driftlab.statistics.Quantiles;
import driftlab.step.Safeguard;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The results of one variant, and the value of any {@link Quantity} in them. */
public final class VariantResults {
    private final Job job;
    private final int index;
    private final Readout readout;
    private final List<PointResult> points;
    private final TheoryValues theory;
    private final Map<Integer, Double> overalls = new ConcurrentHashMap<>();

    public VariantResults(Plan plan, int index, List<PointResult> simulated) {
        job = plan.job();
        this.index = index;
        readout = plan.readouts().get(index);
        theory = new TheoryValues(problem());
        points = problem().isSimulated()
                ? List.copyOf(simulated)
                : IntStream.range(0, job.design().size())
                        .mapToObj(point -> new PointResult(Tally.empty(point)))
                        .toList();
    }

    public SdeProblem problem() {
        return job.problems().get(index);
    }

    public Readout readout() {
        return readout;
    }

    /** In the order of the design. */
    public List<PointResult> points() {
        return points;
    }

    public long paths() {
        return points.stream().mapToLong(PointResult::paths).sum();
    }

    public long failed() {
        return points.stream().mapToLong(PointResult::failed).sum();
    }

    /** How often a boundary rule acted at all points, by state, and how often each {@link Safeguard} did that was needed. */
    public Map<String, Long> ruleUses() {
        Map<String, Long> uses = new LinkedHashMap<>();
        points.forEach(point -> point.ruleUses().forEach((state, count) -> uses.merge(state, count, Long::sum)));
        Arrays.stream(Safeguard.values()).forEach(safeguard -> uses.remove(safeguard.counter(), 0L));
        return uses;
    }

    /** Reads one point. It shares work among the quantities asked of it, and is for one thread. */
    public PointReader at(int point) {
        return new PointReader(this, points.get(point), theory.at(job.design(), point));
    }

    /** The value of the overall line with this index. Points where a statistic's subject is missing are left out. */
    public double overall(int line) {
        Double known = overalls.get(line);
        if (known == null) {
            known = readout.overalls()
                    .get(line)
                    .evaluate(leaf -> leaf instanceof Call call ? acrossPoints(call) : at(0).value(leaf));
            overalls.put(line, known);
        }
        return known;
    }

    public String describe(int point) {
        return job.describe(index, point);
    }

    private double acrossPoints(Call call) {
        Moments moments = new Moments();
        Quantiles quantiles = new Quantiles(Math.max(16, points.size()));
        for (int point = 0; point < points.size(); point++) {
            double value = at(point).value(call.argument(0));
            moments.add(value);
            quantiles.add(value);
        }
        return call.form() == Form.QUANTILE
                ? quantiles.quantile(at(0).value(call.argument(1)))
                : moments.statistic(call.form());
    }
}
