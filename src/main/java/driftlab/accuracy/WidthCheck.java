package driftlab.accuracy;

import driftlab.experiment.CentralDifference;
import driftlab.experiment.Column;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Form;
import driftlab.results.Accuracy;
import driftlab.results.PointResult;
import driftlab.results.VariantResults;
import driftlab.statistics.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Judges the bias that the width of its central difference gives each derivative, by the same paths at twice that width. */
public final class WidthCheck {
    private WidthCheck() {}

    /** The columns that it needs of a run, to follow the problem's own. */
    public static List<Column> columns(SdeProblem problem) {
        return derivatives(problem)
                .mapToObj(problem.columns()::get)
                .map(column -> Column.of(
                        column.name(), CentralDifference.truncationError(column.value()), Column.Purpose.TRUNCATION))
                .toList();
    }

    public static List<Accuracy.Finding> findings(int variant, VariantResults results) {
        SdeProblem problem = results.problem();
        int[] columns = derivatives(problem).toArray();
        int first = problem.columns().size() - columns.length;
        List<Accuracy.Finding> findings = new ArrayList<>();
        for (PointResult point : columns.length == 0 ? List.<PointResult>of() : results.points()) {
            for (int n = 0; n < columns.length; n++) {
                Moments value = point.column(columns[n]);
                Moments bias = point.column(first + n);
                if (bias.count() > 0) {
                    findings.add(finding(
                            variant,
                            point.point(),
                            problem.columns().get(columns[n]).name(),
                            value,
                            bias));
                }
            }
        }
        return findings;
    }

    private static Accuracy.Finding finding(int variant, int point, String name, Moments value, Moments bias) {
        double standardError = value.count() > 1 ? value.se() : 0;
        double error = bias.count() > 1 ? bias.se() : 0;

        // Where few paths change at all, the wider difference sees the most of them, and knows the error best.
        double allowed = Math.max(
                Tolerance.OF_RESULTS.standardErrors() * Math.max(standardError, 2 * error),
                Tolerance.OF_RESULTS.relative() * Math.abs(value.mean()));
        return new Accuracy.Finding(
                variant,
                point,
                Accuracy.Label.of(name, Accuracy.Label.WIDTH),
                value.mean(),
                standardError,
                allowed,
                Accuracy.Bias.measured(bias.mean(), error, 2),
                bias.count(),
                Accuracy.Verdict.of(bias.mean(), error, allowed),
                Math.sqrt(allowed / 6 / Math.abs(bias.mean())));
    }

    private static IntStream derivatives(SdeProblem problem) {
        return IntStream.range(0, problem.columns().size())
                .filter(c -> problem.columns().get(c).isAsked()
                        && problem.columns().get(c).value().contains(Form.Kind.DIFFERENCE::matches));
    }
}
