package driftlab.fit;

import driftlab.data.Dataset;
import driftlab.model.Model;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deals with rows for which the model has nothing to say, whatever the estimates. */
final class Feasibility {
    private Feasibility() {}

    /** Skips the rows in which a state's domain is empty: they can bear on no estimate. */
    static Dataset withRoom(Dataset data, Observations rows, Predictor predictor, List<double[]> probes) {
        BitSet empty = new BitSet();
        empty.set(0, rows.size());
        for (double[] probe : probes) {
            IntPredicate roomy = predictor.holds(predictor.room(), probe, rows);
            Arrays.stream(empty.stream().filter(roomy).toArray()).forEach(empty::clear);
        }
        return data.keeping(row -> !empty.get(row), "the state's domain is empty", false);
    }

    /** Refuses a fit that has no place to start from. */
    static void check(Dataset data, Observations rows, Predictor predictor, List<double[]> probes, Position at) {
        for (Model.Require line : predictor.requirements()) {
            int furthest = 0;
            for (int i = 0; i < probes.size() && furthest < rows.size(); i++) {
                IntPredicate holds = predictor.holds(line.condition(), probes.get(i), rows);
                furthest = Math.max(
                        furthest,
                        IntStream.range(0, rows.size())
                                .filter(holds.negate())
                                .findFirst()
                                .orElse(rows.size()));
            }
            if (furthest < rows.size()) {
                throw new BadInput(
                        line.at(),
                        "this is not met in " + place(data, rows, predictor, furthest) + ": " + line.message(),
                        (predictor.free().isEmpty()
                                        ? ""
                                        : "No values that were tried in the ranges of estimate meet it. ")
                                + "Change the parameters or their ranges, or leave out such rows with where:.");
            }
        }
        Likelihood rough = new Likelihood(predictor, InputGrid.rough(rows));
        if (probes.stream().allMatch(probe -> rough.ofRows(probe) == null)) {
            throw refusal(data, rows, predictor, probes.get(0), at);
        }
    }

    /** Says what is wrong at one place of the search. */
    static BadInput refusal(Dataset data, Observations rows, Predictor predictor, double[] shares, Position at) {
        String example = "the observed values lie too far from the predictions";
        Set<List<Double>> tried = new HashSet<>();
        Set<List<Double>> knots =
                InputGrid.rough(rows).knots().stream().map(Feasibility::key).collect(Collectors.toSet());
        for (int row = 0; row < rows.size(); row++) {
            List<Double> inputs = key(rows.inputsOf(row));
            try {
                if ((tried.size() < 500 || knots.contains(inputs)) && tried.add(inputs)) {
                    predictor.at(shares, rows.inputsOf(row));
                }
            } catch (ZeroLikelihood e) {
                example = "in " + place(data, rows, predictor, row) + ", " + e.getMessage();
                break;
            }
        }
        String values = predictor.values(shares).entrySet().stream()
                .map(value -> value.getKey() + " = " + Decimals.rounded(value.getValue(), 4))
                .collect(Collectors.joining(", "));
        return new BadInput(
                at,
                "the model cannot give these rows at any values that were tried"
                        + (values.isEmpty() ? "" : ". At " + values) + ": " + example,
                "Change the parameters or their ranges, or leave out such rows with where:.");
    }

    private static List<Double> key(double[] inputs) {
        return Arrays.stream(inputs).boxed().toList();
    }

    private static String place(Dataset data, Observations rows, Predictor predictor, int row) {
        String inputs = IntStream.range(0, rows.inputs().size())
                .mapToObj(i -> predictor.inputs().get(i) + " = "
                        + Decimals.rounded(rows.inputs().get(i)[row], 6))
                .collect(Collectors.joining(", "));
        return data.place(row) + (inputs.isEmpty() ? "" : " (" + inputs + ")");
    }
}
