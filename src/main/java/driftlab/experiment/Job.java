package driftlab.experiment;

import driftlab.expr.Constant;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All that a simulation depends on, and nothing of how its results are shown. It is what an engine ships.
 *
 * @param everyPath whether each path's measures go to a table
 */
public record Job(long seed, Design design, List<SdeProblem> problems, boolean everyPath) implements Serializable {
    /** Raised by any release that changes the bits that a seed gives. */
    public static final int NUMERICS_VERSION = 2;

    public Map<String, Double> parameters(int variant, int point) {
        return problems.get(variant).modelAt(point).parameters().given(design.at(point));
    }

    /** Names a point for a message, with its variant. */
    public String describe(int variant, int point) {
        String name = problems.get(variant).name();
        return design.describe(point) + (name.isEmpty() ? "" : " of variant '" + name + "'");
    }

    public long totalPaths() {
        return problems.stream()
                .mapToLong(each -> Arrays.stream(each.paths()).sum())
                .sum();
    }

    /** About how many steps a path of one point takes, with its reruns; NaN while the step is not chosen. */
    public double steps(int variant, int point) {
        return steps(variant, point, problems.get(variant).reruns().depths());
    }

    /** The same for reruns at some depths, if there are any. A finer step brings no more events. */
    public double steps(int variant, int point, List<Integer> depths) {
        SdeProblem problem = problems.get(variant);
        Timing timing = problem.timing();
        Map<String, Double> values = timing.until() instanceof Constant && timing.step() instanceof Constant
                ? Map.of()
                : parameters(variant, point);
        double end = timing.until().evaluate(values);
        double steps = timing.isExact()
                ? 1
                : Math.ceil((end - timing.start()) / timing.step().evaluate(values) - 1e-9);
        double runs = depths.isEmpty() ? 1 : Reruns.cost(depths, problem.hasNoise());
        return (runs * Math.max(steps, timing.recordCount(end) - 1)
                        + (timing.isAdaptive() ? runs : Math.max(1, depths.size())) * timing.jumpsRun())
                * (problem.repeats().isNone() ? 1 : Repeats.particles(problem));
    }

    /** The steps of all paths of one variant. */
    public double totalSteps(int variant) {
        long[] paths = problems.get(variant).paths();
        return IntStream.range(0, paths.length)
                .filter(point -> paths[point] > 0)
                .mapToDouble(point -> paths[point] * steps(variant, point))
                .sum();
    }

    public double totalSteps() {
        return IntStream.range(0, problems.size()).mapToDouble(this::totalSteps).sum();
    }

    /** The same in steps of a small model, which is what the time of a run follows. */
    public double work() {
        return IntStream.range(0, problems.size())
                .mapToDouble(
                        variant -> totalSteps(variant) * problems.get(variant).weight())
                .sum();
    }

    public Job withProblems(List<SdeProblem> changed) {
        return new Job(seed, design, List.copyOf(changed), everyPath);
    }
}
