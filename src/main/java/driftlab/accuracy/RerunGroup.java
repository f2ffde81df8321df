package driftlab.accuracy;

import driftlab.results.Accuracy;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Estimates that share their reruns: those of one point, or those that run across all points. */
final class RerunGroup {
    /** The paths that a group wants next, over all its points. */
    record Request(RerunGroup group, Ladder ladder, double paths) {}

    final int[] points;
    final List<BiasEstimator> estimators;
    final List<BiasEstimator> ofStates;
    private final BlindSpots blindSpots;

    /** The coarser ladders that have not yet failed to help. */
    private final Deque<Ladder> coarser;

    private final double runPaths;
    private final Map<Ladder, Long> done = new HashMap<>();
    private final Ladder finer;
    private Ladder last;

    RerunGroup(
            int[] points,
            double runPaths,
            List<BiasEstimator> estimators,
            BlindSpots blindSpots,
            List<BiasEstimator> ofStates,
            Ladder finer,
            List<Ladder> coarser) {
        this.points = points;
        this.runPaths = runPaths;
        this.estimators = estimators;
        this.blindSpots = blindSpots;
        this.ofStates = ofStates;
        this.finer = finer;
        last = finer;
        this.coarser = new ArrayDeque<>(coarser);
    }

    /** Its first reruns, as one of so many groups. Finer steps are the better evidence, unless they cost too much. */
    Request first(int groups, boolean random, boolean frugal) {
        double fewest = Math.max(runPaths > 1 ? 1 : 2, Math.ceil((double) BiasEstimator.POOL / groups));
        double paths = random ? Math.max(fewest, Math.min(256, Math.floor(runPaths / 32))) : points.length;
        return new Request(this, frugal && !coarser.isEmpty() ? coarser.getFirst() : finer, paths);
    }

    /** Whether a bias is known to be large, so that further reruns would only tell more of the sizes. */
    boolean hasLargeBias() {
        return estimators.stream().anyMatch(each -> each.verdict() == Accuracy.Verdict.LARGE);
    }

    /** More reruns, unless all is settled. */
    Optional<Request> next(boolean random) {
        List<BiasEstimator> open =
                estimators.stream().filter(BiasEstimator::needsPaths).toList();
        boolean hasFiner = done.containsKey(finer);
        boolean unprobed = !hasFiner && ofStates.stream().anyMatch(blindSpots::needsFinerSteps);
        if ((open.isEmpty() && !unprobed) || !isChecked()) {
            return Optional.empty();
        }
        if (!random) {
            return Optional.of(new Request(this, finer, points.length)).filter(request -> !hasFiner);
        }
        double doubt = open.stream()
                .mapToDouble(each -> each.bias().most() / each.allowed())
                .max()
                .orElse(1);
        if (!open.stream().allMatch(BiasEstimator::coarserCouldClear)) {
            coarser.remove(last);
        }
        boolean looksLarge =
                hasLargeBias() || open.stream().anyMatch(each -> each.bias().least() > 0.4 * each.allowed());
        Ladder ladder = coarser.isEmpty() || looksLarge || open.isEmpty() || (hasFiner && Double.isInfinite(doubt))
                ? finer
                : coarser.getFirst();
        double most = (double) Collections.max(done.values());
        Long sofar = done.get(ladder);
        double paths = sofar != null
                ? Math.max(1, Math.min(4, doubt * doubt - 0.5)) * (double) sofar
                : ladder.isFiner() ? Math.min(most, 256) : last.isFiner() ? 3 * most : most;
        return Optional.of(new Request(this, ladder, Math.ceil(paths)));
    }

    void add(Ladder ladder, int point, double[][] rows) {
        last = ladder;
        done.merge(ladder, (long) rows[0].length, Long::sum);
        long failures = failures(rows, ladder.depths().size());
        all().forEach(each -> each.add(ladder, point, rows, failures));
    }

    /** The paths that have values at their own step, and none at all at another. */
    private static long failures(double[][] rows, int steps) {
        int each = rows.length / steps;
        BiPredicate<Integer, Integer> isEmpty = (step, path) ->
                IntStream.range(step * each, (step + 1) * each).allMatch(row -> Double.isNaN(rows[row][path]));
        return IntStream.range(0, rows[0].length)
                .filter(path ->
                        !isEmpty.test(0, path) && IntStream.range(1, steps).anyMatch(step -> isEmpty.test(step, path)))
                .count();
    }

    boolean isChecked() {
        return !done.isEmpty();
    }

    Stream<BiasEstimator> all() {
        return Stream.concat(estimators.stream(), ofStates.stream());
    }

    /** One finding for each statistic of each quantity: over time, the worst. A count that nothing changed has none. */
    List<Accuracy.Finding> findings(int variant) {
        Map<List<String>, Accuracy.Finding> worst = new LinkedHashMap<>();
        for (BiasEstimator each : estimators) {
            Accuracy.Label label = each.estimate.label();
            if (!(label.statistic().equals("count") && each.estimate.value() == 1 && each.isUnchanged())) {
                worst.merge(
                        List.of(label.quantity(), label.statistic()),
                        finding(variant, each),
                        BinaryOperator.maxBy(Accuracy.Finding.SEVERITY));
            }
        }
        return List.copyOf(worst.values());
    }

    private Accuracy.Finding finding(int variant, BiasEstimator own) {
        Optional<BiasEstimator> doubt = blindSpots.doubting(own, ofStates);
        Estimate estimate = own.estimate;
        return new Accuracy.Finding(
                variant,
                points.length == 1 ? points[0] : -1,
                estimate.label(),
                estimate.value(),
                own.standardError(),
                own.allowed(),
                doubt.isPresent() ? Accuracy.Bias.UNKNOWN : own.bias(),
                own.reruns(),
                doubt.isPresent() ? Accuracy.Verdict.NOT_KNOWN : own.verdict(),
                doubt.orElse(own).betterStep() * finer.lengths().get(0));
    }
}
