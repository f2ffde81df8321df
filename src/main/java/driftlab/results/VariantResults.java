package driftlab.results;

import driftlab.engine.Tally;
import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.Readout;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.TheoryValues;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.statistics.Moments;
import driftlab.statistics.Quantiles;
import driftlab.statistics.SobolIndices;
import driftlab.step.Safeguard;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results of one variant, and the value of any {@link Quantity} in them. */
public final class VariantResults {
    private final Plan plan;
    private final Job job;
    private final int index;
    private final Readout readout;
    private final List<PointResult> points;
    private final TheoryValues theory;
    private final List<List<RareEstimate>> rare;
    private final Map<Integer, Double> overalls = new ConcurrentHashMap<>();

    private @Nullable Map<Expr, Sensitivity> sensitivities;

    public VariantResults(Plan plan, int index, List<PointResult> simulated, List<List<RareEstimate>> rare) {
        this.rare = rare;
        this.plan = plan;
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

    /** That of the rare line with this index. */
    public RareEstimate rare(int line, int point) {
        return rare.get(line).get(point);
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

    /** Empty unless the design is Saltelli's. */
    public List<Sensitivity> sensitivities() {
        return List.copyOf(bySubject().values());
    }

    private synchronized Map<Expr, Sensitivity> bySubject() {
        if (sensitivities == null) {
            sensitivities = Sensitivity.all(plan, this);
        }
        return sensitivities;
    }

    private double index(Call call) {
        Sensitivity all = Objects.requireNonNull(bySubject().get(call.argument(0)));
        SobolIndices own =
                all.indices().get(all.parameters().indexOf(call.argument(1).toString()));
        return (call.form() == Form.FIRST_ORDER ? own.firstOrder() : own.totalOrder()).estimate();
    }

    private double acrossPoints(Call call) {
        if (Form.Kind.INDEX.matches(call)) {
            return index(call);
        }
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
