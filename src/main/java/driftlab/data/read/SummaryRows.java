package driftlab.data.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Knows a row that sums up others: by its label in English, and in any language by its numbers. */
final class SummaryRows {
    private static final Set<String> LABELS =
            Set.of("total", "totals", "grand total", "subtotal", "sub-total", "sum", "mean", "average");
    private static final int LONGEST_LABEL = "grand total".length();

    /** With no label to go by, fewer rows than this may add up to the next by chance. */
    private static final int FEWEST_UNLABELLED = 8;

    private static final int FEWEST_LABELLED = 3;

    /** The sums of the rows since some line. */
    private static final class Sums {
        final double[] values;
        int count;

        Sums(int columns) {
            values = new double[columns];
        }
    }

    private record Taken(Row row, Numeral[] numerals, int[] places) {}

    private final Sums all;
    private @Nullable Taken first;
    private @Nullable Taken last;
    private Sums section;
    private String label = "";
    private boolean hasNegatives;

    SummaryRows(int columns) {
        all = new Sums(columns);
        section = new Sums(columns);
    }

    static boolean isLabel(String cell) {
        return cell.length() <= LONGEST_LABEL
                && !cell.isEmpty()
                && cell.charAt(0) > '9'
                && LABELS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Takes in a row unless it is a summary, of all rows so far or of those since the last summary. */
    boolean isSummary(Row row, Numeral[] numerals, int[] places) {
        boolean standsOut =
                !hasDigit(row.cell(0)) && (hasDigit(label) || row.cell(0).isEmpty() != label.isEmpty());
        // "North Total" follows "North", and the grand total follows the last of those.
        boolean extendsLabel = section.count > 0
                && !label.isEmpty()
                && (row.cell(0).startsWith(label + " ") || row.cell(0).endsWith(" " + label));
        boolean followsSummary = section.count == 0 && !hasDigit(row.cell(0));
        boolean isUnlikelySum = isUnlikelySum(row, numerals);
        int fewest = extendsLabel ? 1 : 2;
        for (Sums sums : standsOut || extendsLabel || followsSummary || isUnlikelySum
                ? List.of(section, all)
                : List.<Sums>of()) {
            if (sums.count >= fewest
                    && sumsUp(sums, row, numerals, places, standsOut || (extendsLabel && hasLabelWord(row)))) {
                section = new Sums(numerals.length);
                return true;
            }
        }
        last = new Taken(row, numerals.clone(), places);
        first = first == null ? last : first;
        label = row.cell(0);
        for (int c = 0; c < numerals.length; c++) {
            hasNegatives |= numerals[c].value() < 0;
            all.values[c] += numerals[c].isNumber() ? numerals[c].value() : 0;
            section.values[c] += numerals[c].isNumber() ? numerals[c].value() : 0;
        }
        all.count++;
        section.count++;
        return false;
    }

    /** Whether the first row that was taken in is the total of all the others, as a country's is above its regions. */
    boolean beginsWithTotal() {
        return first != null && !hasDigit(first.row.cell(0)) && isTotalOf(first, all);
    }

    /** Likewise for the last, which may sum up the last section alone. Footnotes may follow it. */
    boolean endsWithTotal() {
        return last != null && section.count > 0 && (isTotalOf(last, all) || isTotalOf(last, section));
    }

    /** Whether a row with words of its own matches the sum of its section in more digits than chance would. */
    private boolean isUnlikelySum(Row row, Numeral[] numerals) {
        Taken before = last;
        boolean matches = false;
        for (int c = 0; c < numerals.length && !hasNegatives && section.count >= FEWEST_LABELLED; c++) {
            double value = numerals[c].isNumber() ? numerals[c].value() : 0;
            matches |= value >= 1000 && Math.abs(section.values[c] - value) < 1e-9 * value;
        }
        return matches
                && before != null
                && IntStream.range(0, row.width())
                        .anyMatch(c -> !hasDigit(row.cell(c)) && !row.cell(c).equals(before.row.cell(c)));
    }

    /** The sums include the row itself. */
    private static boolean isTotalOf(Taken total, Sums sums) {
        Sums others = new Sums(sums.values.length);
        Numeral[] own = total.numerals;
        Arrays.setAll(others.values, c -> sums.values[c] - (own[c].isNumber() ? own[c].value() : 0));
        others.count = sums.count - 1;
        boolean isUnlikely = !hasDigit(total.row.cell(0))
                && Arrays.stream(others.values).anyMatch(sum -> sum != Math.rint(sum) || Math.abs(sum) > 20);
        return others.count >= (isUnlikely ? FEWEST_LABELLED : FEWEST_UNLABELLED)
                && sumsUp(others, total.row, own, total.places, false);
    }

    private static boolean hasLabelWord(Row row) {
        return Arrays.stream(row.cell(0).toLowerCase(Locale.ROOT).split(" ", -1))
                .anyMatch(LABELS::contains);
    }

    /** Each number must be a sum or a mean. Means alone are too likely by chance, unless the label stands out. */
    private static boolean sumsUp(Sums sums, Row row, Numeral[] numerals, int[] places, boolean standsOut) {
        boolean anySum = false;
        for (int c = 0; c < numerals.length; c++) {
            if (!numerals[c].isNumber()) {
                continue;
            }
            double value = numerals[c].value();
            double sum = sums.values[c];
            double slack = lastDigit(row.cell(places[c])) / 2 + 1e-9 * Math.abs(value);
            boolean isSum = Math.abs(sum - value) <= slack
                    || (numerals[c].kind() == Numeral.Kind.DOUBTFUL && Math.abs(sum - 1000 * value) <= 0.5);
            if (!isSum && Math.abs(sum / sums.count - value) > slack) {
                return false;
            }
            anySum |= isSum && Math.abs(sum) > 8 * slack;
        }
        return anySum || (standsOut && Arrays.stream(numerals).anyMatch(Numeral::isNumber));
    }

    /** The worth of the last decimal that is written. */
    private static double lastDigit(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? 1 : Math.pow(10, mark + 1 - cell.length());
    }

    private static boolean hasDigit(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isDigit(text.charAt(at))) {
                return true;
            }
        }
        return false;
    }
}
