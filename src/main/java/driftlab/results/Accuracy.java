package driftlab.results;

import driftlab.support.Decimals;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * What a run found of its own accuracy.
 *
 * @param checked false if that was left out on request
 */
public record Accuracy(boolean checked, List<Finding> findings, List<SampleCheck> samples) {
    public static final Accuracy UNCHECKED = new Accuracy(false, List.of(), List.of());

    /** Only the first is silent. */
    public enum Verdict {
        SMALL,
        NOT_KNOWN,
        LARGE;

        /** Judges a bias that was measured directly, with the standard error {@code error}. */
        public static Verdict of(double bias, double error, double allowed) {
            return Math.abs(bias) + 3 * error <= allowed
                    ? SMALL
                    : Math.abs(bias) - 3 * error > 0.8 * allowed ? LARGE : NOT_KNOWN;
        }

        public String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * Names a number in the tables.
     *
     * @param statistic as "mean" or "quantile 0.9"; empty for a derived value
     * @param time NaN unless the quantity is recorded
     */
    public record Label(String quantity, String statistic, double time) {
        /** Stands for the statistic where the bias is that of a derivative's width, and not of the step. */
        public static final String WIDTH = "width";

        public boolean isOfWidth() {
            return statistic.equals(WIDTH);
        }

        public static Label of(String quantity, String statistic) {
            return new Label(quantity, statistic, Double.NaN);
        }

        @Override
        public String toString() {
            return (statistic.isEmpty() ? "" : "the " + statistic + " of ")
                    + quantity
                    + (Double.isNaN(time) ? "" : " at t = " + Decimals.brief(time));
        }
    }

    /**
     * The bias that the step gives a number.
     *
     * @param least the least that its size can be, by the reruns
     * @param most the most; infinite where nothing is known
     * @param order the power of the step at which it shrinks; NaN if the reruns follow none
     */
    public record Bias(double value, double least, double most, double order) {
        public static final Bias UNKNOWN = new Bias(Double.NaN, 0, Double.POSITIVE_INFINITY, Double.NaN);

        /** One that was measured directly, with the standard error {@code error}. */
        public static Bias measured(double value, double error, double order) {
            return new Bias(value, Math.max(0, Math.abs(value) - 3 * error), Math.abs(value) + 3 * error, order);
        }
    }

    /**
     * The verdict on one number.
     *
     * @param point -1 for a number that runs across the points
     * @param allowed the largest bias that counts as small
     * @param reruns how many paths were run again
     * @param betterStep the share of the step at which the bias would be well below that; NaN if that is not known
     */
    public record Finding(
            int variant,
            int point,
            Label label,
            double value,
            double standardError,
            double allowed,
            Bias bias,
            long reruns,
            Verdict verdict,
            double betterStep) {

        /** Orders findings from the most to the least reassuring. */
        public static final Comparator<Finding> SEVERITY = Comparator.comparing(Finding::verdict)
                .thenComparingDouble(
                        each -> (each.verdict == Verdict.LARGE ? each.bias.least : each.bias.most) / each.allowed);

        /** The same number with a verdict that asks for no other step. */
        public Finding judged(Bias found, long paths, Verdict outcome) {
            return new Finding(variant, point, label, value, standardError, allowed, found, paths, outcome, Double.NaN);
        }
    }

    public boolean isSmall() {
        return findings.stream().allMatch(finding -> finding.verdict == Verdict.SMALL);
    }
}
