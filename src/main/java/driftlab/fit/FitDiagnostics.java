package driftlab.fit;

import driftlab.data.ConfidenceInterval;
import driftlab.expr.Expr;
import driftlab.model.Model;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what may make a fit's estimates misleading. */
public final class FitDiagnostics {
    private static final int FEW_BLOCKS = 16;

    private FitDiagnostics() {}

    static List<String> of(
            FitPlan plan,
            LikelihoodMaximum<Likelihood> maximum,
            List<ParameterEstimate> findings,
            FitResult.Method method) {
        List<String> warnings = new ArrayList<>(plan.data().warnings());
        warnings.addAll(ofSearch(findings, maximum.converged()));
        int blocks = plan.observations()
                .blocks()
                .lengthened(Vectors.minus(plan.observed(), maximum.likelihood().means(maximum.shares())))
                .count();
        if (blocks < Math.min(FEW_BLOCKS, plan.observations().blocks().count()) && !findings.isEmpty()) {
            warnings.add("Neighbouring rows are alike over such long runs that they count as only " + blocks
                    + " independent blocks, so the intervals are rough. A longer record would mend that.");
        }
        if (Double.isNaN(method.shift())) {
            warnings.add(
                    "At the estimates the model has no law for some rows, whose likelihood was taken from their neighbours.");
        } else if (method.shift() > 1) {
            warnings.add("Interpolating between " + method.knots() + " laws may have moved an estimate by up to "
                    + Decimals.rounded(method.shift(), 2) + " standard errors, so the intervals may be too narrow.");
        }
        Predictor predictor = plan.predictor();
        for (Model.Warn line : predictor.variantModel().model().all(Model.Warn.class)) {
            Expr condition = predictor.variantModel().atPoints(line.condition(), "this condition", line.at());
            long rows = count(plan, maximum, condition);
            if (rows > 0) {
                warnings.add("At the estimates, in " + Prose.grouped(rows) + " of the rows: " + line.message());
            }
        }
        for (Model.Require line : predictor.requirements()) {
            long rows = plan.observed().length - count(plan, maximum, line.condition());
            if (rows > 0) {
                warnings.add(
                        "At the estimates, " + Prose.grouped(rows) + " of the rows do not meet: " + line.message());
            }
        }
        return warnings.stream()
                .filter(warning -> !warning.isEmpty())
                .distinct()
                .toList();
    }

    public static List<String> ofSearch(List<ParameterEstimate> findings, boolean converged) {
        return Stream.concat(
                        findings.stream().map(finding -> about(finding, findings)),
                        Stream.of(
                                converged
                                        ? ""
                                        : "The search stopped before it had settled, so the estimates may not be the best. Narrow the ranges."))
                .filter(warning -> !warning.isEmpty())
                .distinct()
                .toList();
    }

    private static long count(FitPlan plan, LikelihoodMaximum<Likelihood> maximum, Expr condition) {
        return IntStream.range(0, plan.observed().length)
                .filter(plan.predictor().holds(condition, maximum.shares(), plan.observations()))
                .count();
    }

    private static String about(ParameterEstimate finding, List<ParameterEstimate> all) {
        if (!finding.entangled().isEmpty()) {
            List<String> group = all.stream()
                    .map(ParameterEstimate::name)
                    .filter(name ->
                            name.equals(finding.name()) || finding.entangled().contains(name))
                    .toList();
            return Prose.listed(group)
                    + " are not identifiable: the data cannot separate them, as other values fit equally well."
                    + " Their intervals are their whole ranges. Give one of them a fixed value.";
        }
        ConfidenceInterval interval = finding.interval();
        Fit.Estimate range = finding.range();
        if (interval.low() == range.low() && interval.high() == range.high()) {
            return "The data do not determine " + finding.name() + ": its interval is its whole range.";
        }
        if (finding.isAtBound()) {
            return finding.name() + " is " + finding.flag() + ", " + Decimals.exact(interval.estimate())
                    + (interval.estimate() == 0 ? "." : ". The best value may lie beyond it: widen the range.");
        }
        return finding.flag().isEmpty()
                ? ""
                : "The interval of " + finding.name() + " reaches its bound, "
                        + Decimals.exact(interval.low() == range.low() ? range.low() : range.high()) + ".";
    }
}
