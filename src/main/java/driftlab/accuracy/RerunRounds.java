package driftlab.accuracy;

import driftlab.engine.BlockPartition;
import driftlab.engine.Engine;
import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.Reruns;
import driftlab.experiment.SdeProblem;
import driftlab.support.EvenSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reruns paths round after round, until every verdict is settled or the budget is spent. */
final class RerunRounds {
    private static final int MOST_ROUNDS = 16;

    /** The share of the budget up to which points that will be warned of anyway get more reruns. */
    private static final double FOR_SIZES = 0.05;

    /** To return and to score one value takes about as long as so many steps. */
    private static final double STEPS_PER_VALUE = 4;

    /** Likewise to judge one number anew, which outweighs the paths where a point has few and short ones. */
    private static final double STEPS_PER_VERDICT = 2000;

    private final Job job;
    private final int variant;
    private final SdeProblem problem;
    private final List<Column> columns;
    private final Engine engine;
    private final boolean random;
    private final double weight;
    private final Map<RerunGroup.Request, Double> stepsOfPath = new HashMap<>();
    private final Map<Ladder, long[]> nextPaths = new HashMap<>();

    RerunRounds(Job job, int variant, List<Column> columns, Engine engine) {
        this.job = job;
        this.variant = variant;
        this.columns = columns;
        this.engine = engine;
        problem = job.problems().get(variant);
        random = problem.isRandom();
        weight = RerunBudget.weight(problem);
    }

    /** The groups must have no point in common. It returns how much of the budget it used, in path-steps. */
    double settle(List<RerunGroup> groups, double budget, double alarm) {
        List<RerunGroup.Request> requests = groups.stream()
                .map(group -> group.first(groups.size(), random, false))
                .toList();
        if (cost(requests) > budget / 8) {
            requests = groups.stream()
                    .map(group -> group.first(groups.size(), random, true))
                    .toList();
        }
        Neighbours neighbours = new Neighbours(groups);
        double left = budget;
        for (int round = 0; round < MOST_ROUNDS && !requests.isEmpty(); round++) {
            // The first round leaves some of the budget for the points that it does not settle.
            double share = Math.min(1, (round == 0 ? 0.7 : 1) * left / cost(scaled(requests, 1)));
            if (round > 0 && share < 0.05) {
                break;
            }
            List<RerunGroup.Request> granted = scaled(requests, share);
            // Verdicts cost the same however few the paths, so the cost does not fall in proportion.
            while (!granted.isEmpty() && cost(granted) > 1.2 * left) {
                share *= 0.7;
                granted = scaled(requests, share);
            }
            if (granted.isEmpty()) {
                break;
            }
            left -= cost(granted);
            granted.stream()
                    .collect(Collectors.groupingBy(RerunGroup.Request::ladder, LinkedHashMap::new, Collectors.toList()))
                    .forEach(this::run);
            granted.forEach(request -> request.group().all().forEach(each -> each.judge(neighbours.of(each), alarm)));
            requests = groups.stream()
                    .flatMap(group -> group.next(random).stream())
                    .toList();
            if (budget - left + cost(requests) > FOR_SIZES * budget) {
                requests = requests.stream()
                        .filter(request -> !request.group().hasLargeBias())
                        .toList();
            }
        }
        return budget - left;
    }

    /** Whole numbers of paths. What is left over passes to the next request, so that a thin budget is spread evenly. */
    private List<RerunGroup.Request> scaled(List<RerunGroup.Request> requests, double share) {
        List<RerunGroup.Request> granted = new ArrayList<>();
        double owed = 0.5;
        for (RerunGroup.Request request : requests) {
            // Paths that cost less than their verdicts are not worth saving, so a thin budget leaves out points
            // instead.
            double fewest =
                    random ? Math.min(BiasEstimator.POOL, Math.floor(verdictCost(request) / pathCost(request))) : 0;
            double wanted = Math.max(request.paths(), fewest);
            owed += share * wanted;
            double paths = owed >= Math.max(fewest, Math.min(2, wanted)) ? Math.floor(owed) : 0;
            owed -= paths;
            if (paths > 0) {
                granted.add(new RerunGroup.Request(request.group(), request.ladder(), paths));
            }
        }
        return granted;
    }

    private double cost(List<RerunGroup.Request> requests) {
        double paths = requests.stream().mapToDouble(RerunGroup.Request::paths).sum();
        double cost = requests.stream()
                .mapToDouble(request -> request.paths() * pathCost(request))
                .sum();
        return cost * Math.max(1, RerunBudget.fewestLanes(problem) / paths)
                + requests.stream().mapToDouble(this::verdictCost).sum();
    }

    private double pathCost(RerunGroup.Request request) {
        RerunGroup group = request.group();
        double steps = stepsOfPath.computeIfAbsent(
                new RerunGroup.Request(group, request.ladder(), 1),
                key -> EvenSample.of(16, group.points.length)
                        .mapToDouble(n ->
                                job.steps(variant, group.points[n], key.ladder().depths()))
                        .average()
                        .orElseThrow());
        return steps + STEPS_PER_VALUE * request.group().estimators.size();
    }

    private double verdictCost(RerunGroup.Request request) {
        return STEPS_PER_VERDICT * request.group().estimators.size() / weight;
    }

    private void run(Ladder ladder, List<RerunGroup.Request> requests) {
        long[] next =
                nextPaths.computeIfAbsent(ladder, key -> new long[job.design().size()]);
        long[] paths = new long[next.length];
        Map<Integer, RerunGroup> owners = new HashMap<>();
        for (RerunGroup.Request request : requests) {
            int[] points = request.group().points;
            double each = request.paths() / points.length;
            for (int n = 0; n < points.length; n++) {
                paths[points[n]] = Math.round(each * (n + 1)) - Math.round(each * n);
                owners.put(points[n], request.group());
            }
        }
        SdeProblem reruns =
                problem.asking(columns, problem.recorded(), paths, new Reruns(ladder.depths(), next.clone()));
        Job small = new Job(job.seed(), job.design(), List.of(reruns), false);
        engine.run(
                small,
                new BlockPartition(small),
                steps -> {},
                result -> result.tallies()
                        .forEach(tally -> Objects.requireNonNull(owners.get(tally.point()))
                                .add(ladder, tally.point(), tally.values())));
        Arrays.setAll(next, point -> next[point] + paths[point]);
    }
}
