package driftlab.data.read;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows a row that sums up others: by its label in English, and in any language by its numbers. */
final class SummaryRows {
    private static final Set<String> LABELS = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    /** With no label to go by, fewer rows than this may add up to the next by chance. */
    private static final int FEWEST_UNLABELLED = 8;

    private static final int FEWEST_BELOW_TOTAL = 3;

    /** The sums of the rows since some line. */
    private static final class Sums {
        final double[] values;
        int count;

        Sums(int columns) {
            values = new double[columns];
        }
    }

    private record First(Row row, Numeral[] numerals, int[] places) {}

    private final Sums all;
    private @Nullable First first;
    private Sums section;
    private String label = "";

    SummaryRows(int columns) {
        all = new Sums(columns);
        section = new Sums(columns);
    }

    static boolean isLabelled(Row row) {
        String first = row.cell(0);
        return !first.isEmpty() && first.charAt(0) > '9' && LABELS.contains(first.toLowerCase(Locale.ROOT));
    }

    /** Takes in a row unless it is a summary, of all rows so far or of those since the last summary. */
    boolean isSummary(Row row, Numeral[] numerals, int[] places, boolean isLast) {
        boolean standsOut =
                !hasDigit(row.cell(0)) && (hasDigit(label) || row.cell(0).isEmpty() != label.isEmpty());
        // "North Total" follows "North", and the grand total follows the last of those.
        boolean extendsLabel = section.count > 0
                && !label.isEmpty()
                && (row.cell(0).startsWith(label + " ") || row.cell(0).endsWith(" " + label));
        boolean followsSummary = section.count == 0 && !hasDigit(row.cell(0));
        int fewest = extendsLabel ? 1 : standsOut || followsSummary ? 2 : FEWEST_UNLABELLED;
        for (Sums sums :
                standsOut || extendsLabel || followsSummary || isLast ? List.of(section, all) : List.<Sums>of()) {
            if (sums.count >= fewest
                    && sumsUp(sums, row, numerals, places, standsOut || (extendsLabel && hasLabelWord(row)))) {
                section = new Sums(numerals.length);
                return true;
            }
        }
        if (all.count == 0) {
            first = new First(row, numerals.clone(), places);
        }
        label = row.cell(0);
        for (int c = 0; c < numerals.length; c++) {
            all.values[c] += numerals[c].isNumber() ? numerals[c].value() : 0;
            section.values[c] += numerals[c].isNumber() ? numerals[c].value() : 0;
        }
        all.count++;
        section.count++;
        return false;
    }

    /** Whether the first row that was taken in is the total of all the others, as a country's is above its regions. */
    boolean beginsWithTotal() {
        if (first == null || all.count <= FEWEST_BELOW_TOTAL || hasDigit(first.row.cell(0))) {
            return false;
        }
        Sums others = new Sums(all.values.length);
        Numeral[] own = first.numerals;
        Arrays.setAll(others.values, c -> all.values[c] - (own[c].isNumber() ? own[c].value() : 0));
        others.count = all.count - 1;
        return Arrays.stream(others.values).anyMatch(sum -> sum != Math.rint(sum) || Math.abs(sum) > 20)
                && sumsUp(others, first.row, own, first.places, false);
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
