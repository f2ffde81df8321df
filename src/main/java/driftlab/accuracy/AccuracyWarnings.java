package driftlab.accuracy;

import driftlab.experiment.Column;
import driftlab.experiment.Job;
import driftlab.experiment.StepControl;
import driftlab.experiment.Timing;
import driftlab.results.Accuracy;
import driftlab.results.RunMessages;
import driftlab.results.SampleCheck;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import driftlab.statistics.ParetoTail;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.support.RoundNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Puts into words every verdict that is not small. A variant gets at most one warning of each kind. */
public record AccuracyWarnings(Job job, List<VariantResults> variants, Accuracy accuracy, RunMessages messages) {
    private static final int MOST_NAMED = 6;

    /** No step is advised below this share of the present one, as the extrapolation means nothing there. */
    private static final double FURTHEST = 1e-5;

    /** {@code chosen} tells the variants whose step driftlab chose. */
    public void raise(IntPredicate chosen) {
        for (int variant = 0; variant < variants.size(); variant++) {
            int own = variant;
            List<Accuracy.Finding> doubtful = accuracy.findings().stream()
                    .filter(each -> each.variant() == own && each.verdict() != Accuracy.Verdict.SMALL)
                    .sorted(Accuracy.Finding.SEVERITY.reversed())
                    .collect(Collectors.toCollection(ArrayList::new));
            doubtful.stream()
                    .filter(each -> each.label().isOfWidth())
                    .findFirst()
                    .ifPresent(this::ofWidth);
            doubtful.removeIf(each -> each.label().isOfWidth());
            if (!doubtful.isEmpty()) {
                messages.warn(ofBias(doubtful, chosen.test(variant)));
            }
            List<SampleCheck> samples = accuracy.samples().stream()
                    .filter(each -> each.variant() == own)
                    .toList();
            ofTails(samples.stream().filter(SampleCheck::heavy).toList());
            samples.stream()
                    .filter(each -> each.disagrees()
                            && !each.heavy()
                            && doubtful.stream()
                                    .noneMatch(finding -> finding.point() == each.point()
                                            && finding.verdict() == Accuracy.Verdict.LARGE))
                    .findFirst()
                    .ifPresent(this::ofDisagreement);
        }
    }

    private void ofWidth(Accuracy.Finding worst) {
        messages.warn("The derivative " + worst.label().quantity() + " did not settle as its difference narrowed: at "
                + job.describe(worst.variant(), worst.point())
                + " it is " + Decimals.rounded(worst.value(), 4) + ", and may be off by "
                + Decimals.rounded(worst.bias().most(), 2)
                + ". The mean may have a corner or a jump close by. Sweep the parameter to see. See accuracy.csv.");
    }

    private String ofBias(List<Accuracy.Finding> doubtful, boolean chosen) {
        Accuracy.Finding worst = doubtful.get(0);
        List<Accuracy.Finding> alike = doubtful.stream()
                .filter(each -> each.verdict() == worst.verdict())
                .toList();
        String place = worst.point() < 0
                ? "across the points" + RunMessages.inVariant(job.problems().get(worst.variant()))
                : "at " + job.describe(worst.variant(), worst.point());
        String against = worst.standardError() > 0
                ? ", against a standard error of " + Decimals.rounded(worst.standardError(), 2)
                : ", of a value of " + Decimals.rounded(worst.value(), 4);
        String text;
        if (worst.verdict() == Accuracy.Verdict.LARGE) {
            text = "The step is too coarse: " + place + " it biases " + worst.label()
                    + " by about " + Decimals.rounded(worst.bias().value(), 2)
                    + (Double.isNaN(worst.bias().order()) ? " or more" : "") + against + ".";
        } else {
            text = "It is not known whether the step is fine enough: " + place
                    + (Double.isFinite(worst.bias().most())
                            ? " it may bias " + worst.label() + " by up to "
                                    + Decimals.rounded(worst.bias().most(), 2) + against + "."
                            : worst.reruns() == 0
                                    ? " a rerun would cost too much for " + worst.label() + " to be checked."
                                    : " the reruns set no bound on the bias of " + worst.label() + ".");
        }
        return text + others(alike, worst) + advice(alike, chosen) + " See accuracy.csv.";
    }

    private static String others(List<Accuracy.Finding> alike, Accuracy.Finding worst) {
        List<String> names = alike.stream()
                .map(each -> each.label().quantity())
                .distinct()
                .filter(name -> !name.equals(worst.label().quantity()))
                .toList();
        long points = alike.stream()
                .mapToInt(Accuracy.Finding::point)
                .filter(point -> point >= 0 && point != worst.point())
                .distinct()
                .count();
        List<String> parts = new ArrayList<>();
        if (!names.isEmpty()) {
            parts.add("for "
                    + (names.size() > MOST_NAMED ? Prose.count(names.size(), "other result") : Prose.listed(names)));
        }
        if (points > 0) {
            parts.add("at " + Prose.count(points, "other point"));
        }
        return parts.isEmpty() ? "" : " The same holds " + String.join(", and ", parts) + ".";
    }

    private String advice(List<Accuracy.Finding> alike, boolean chosen) {
        StepControl control =
                job.problems().get(alike.get(0).variant()).timing().control();
        if (control.isDeclared()) {
            double share = alike.stream()
                    .mapToDouble(Accuracy.Finding::betterStep)
                    .filter(better -> better > 0)
                    .reduce(0.5, Math::min);
            return (alike.get(0).verdict() == Accuracy.Verdict.LARGE
                            ? " The tolerance is too loose for this. Try "
                            : " Compare with a run at the tolerance ")
                    + Decimals.exact(RoundNumbers.atMost(Math.max(1e-10, control.tolerance() * share * share)))
                    + ", or leave it out to have the steps chosen.";
        }
        OptionalDouble step = alike.stream()
                .filter(each -> each.betterStep() > 0)
                .mapToDouble(each -> Math.min(0.5, each.betterStep()) * stepOf(each))
                .min();
        if (step.isEmpty()) {
            return alike.get(0).verdict() == Accuracy.Verdict.LARGE
                    ? " No step would do, as it does not converge."
                    : " Compare with a run at a smaller step, or ask for stepError(m).";
        }
        String otherwise = control.isNone() ? " Try a tolerance: in the time line." : "";
        if (step.getAsDouble() < FURTHEST * stepOf(alike.get(0))) {
            return chosen
                    ? " No step that could be afforded would do." + otherwise
                    : " It is far too long; leave it out to have one chosen.";
        }
        String size = Decimals.exact(RoundNumbers.atMost(step.getAsDouble()));
        return chosen
                ? " A step of about " + size
                        + " may do, but was not chosen, as it would take too long or did not seem to help." + otherwise
                : " A step of " + size + " should do; or leave it out to have one chosen.";
    }

    private double stepOf(Accuracy.Finding finding) {
        int point = Math.max(0, finding.point());
        Timing timing = job.problems().get(finding.variant()).timing();
        Map<String, Double> parameters = job.parameters(finding.variant(), point);
        // Records and the end may cut the steps shorter than was asked.
        return Math.min(
                Math.min(timing.step().evaluate(parameters), timing.every()),
                timing.duration().evaluate(parameters));
    }

    private void ofTails(List<SampleCheck> heavy) {
        if (heavy.isEmpty()) {
            return;
        }
        SampleCheck first =
                heavy.stream().filter(SampleCheck::disagrees).findFirst().orElse(heavy.get(0));
        ParetoTail tail = Objects.requireNonNull(first.tail());
        int carriers = Double.isNaN(tail.shape()) ? tail.outliers() : tail.carriers();
        messages.warn("A few paths carry the mean of " + name(first) + " at "
                + job.describe(first.variant(), first.point())
                + (heavy.size() > 1 ? ", and likewise in " + Prose.count(heavy.size() - 1L, "other case") : "") + ": "
                + (carriers == 0
                        ? "every path that was drawn has the same value"
                        : Prose.count(carriers, "path") + (carriers == 1 ? " gives" : " give")
                                + " most of its variance")
                + (Double.isNaN(tail.shape())
                        ? ""
                        : ", and its tail has the Pareto shape " + Decimals.rounded(tail.shape(), 2))
                + ". The mean may be much further off than its standard error says."
                + (Double.isNaN(first.exact()) ? "" : " The equations give " + Decimals.rounded(first.exact(), 4) + ".")
                + " Use far more paths, or report a quantile or the mean of a logarithm.");
    }

    private void ofDisagreement(SampleCheck check) {
        VariantResults variant = variants.get(check.variant());
        Moments moments = variant.points()
                .get(check.point())
                .column(variant.problem().columns().indexOf(check.column()));
        messages.warn("The mean of " + name(check) + " is " + Decimals.rounded(moments.mean(), 4) + " ± "
                + Decimals.rounded(moments.se(), 2) + " at " + job.describe(check.variant(), check.point())
                + ", but the equations give " + Decimals.rounded(check.exact(), 4)
                + ". The step is too coarse, or rare paths that matter were not drawn.");
    }

    private static String name(SampleCheck check) {
        return check.column().name() + (check.column().purpose() == Column.Purpose.END_OF_RECORD ? " at the end" : "");
    }
}
