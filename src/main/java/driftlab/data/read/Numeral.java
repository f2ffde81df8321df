package driftlab.data.read;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the text of one cell says.
 *
 * @param value with {@code mark} taken as the decimal mark
 * @param mark the decimal mark that it uses or implies, or 0 if it would read the same under either
 */
record Numeral(Kind kind, double value, char mark) {
    enum Kind {
        NUMBER,
        /** As in 1,234: the mark may also stand between thousands. */
        DOUBTFUL,
        MISSING,
        TEXT
    }

    private static final Numeral MISSING = new Numeral(Kind.MISSING, Double.NaN, '\0');
    private static final Numeral TEXT = new Numeral(Kind.TEXT, Double.NaN, '\0');
    private static final Set<String> GAPS = Set.of(
            "", "null", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "none", "-", "--", "–", "—", ".", "?", "\\n");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)([.,])\\d+)?");

    boolean isNumber() {
        return kind == Kind.NUMBER || kind == Kind.DOUBTFUL;
    }

    /** Whether a cell of text is empty. Other marks of a gap, such as None or a dash, may well be labels. */
    static boolean isGap(String cell) {
        return cell.isEmpty() || cell.equals("NA") || cell.equals("NULL") || cell.equals("NaN") || cell.equals("#N/A");
    }

    /** The number before a per cent sign. A zero needs none. */
    static Numeral ofPercentage(String cell) {
        return cell.endsWith("%")
                ? of(Row.trimmed(cell.substring(0, cell.length() - 1)))
                : cell.equals("0") ? of(cell) : TEXT;
    }

    static Numeral of(String cell) {
        Numeral plain = plain(cell);
        if (plain.isNumber()) {
            return plain;
        }
        if (GAPS.contains(cell.toLowerCase(Locale.ROOT))) {
            return MISSING;
        }
        // Superscripts and fractions would turn into other digits.
        if (cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
            return TEXT;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-');
        Matcher grouped = GROUPED.matcher(text);
        plain = plain(text);
        if (plain.isNumber() || !grouped.matches()) {
            return plain;
        }
        Numeral joined = plain(text.replace(grouped.group(1), ""));
        char group = grouped.group(1).charAt(0);
        return new Numeral(Kind.NUMBER, joined.value, group == '.' ? ',' : group == ',' ? '.' : joined.mark);
    }

    /** A sign, digits with at most one mark among them, and an exponent, which Fortran starts with D. */
    private static Numeral plain(String text) {
        int start = afterSign(text, 0);
        int whole = afterDigits(text, start);
        char mark = whole < text.length() && ".,".indexOf(text.charAt(whole)) >= 0 ? text.charAt(whole) : '\0';
        int end = mark == 0 ? whole : afterDigits(text, whole + 1);
        int decimals = mark == 0 ? 0 : end - whole - 1;
        if (whole - start + decimals == 0 || (mark == ',' && (decimals == 0 || whole == start))) {
            return TEXT;
        }
        String java = mark == ',' ? text.replace(',', '.') : text;
        if (end < text.length()) {
            int exponent = afterSign(text, end + 1);
            if ("eEdD".indexOf(text.charAt(end)) < 0
                    || exponent == text.length()
                    || afterDigits(text, exponent) < text.length()) {
                return TEXT;
            }
            java = java.replace('d', 'e').replace('D', 'e');
        }
        double value = Double.parseDouble(java);
        boolean doubtful = decimals == 3
                && end == text.length()
                && whole > start
                && whole - start <= 3
                && text.charAt(start) != '0';
        return Double.isFinite(value) ? new Numeral(doubtful ? Kind.DOUBTFUL : Kind.NUMBER, value, mark) : TEXT;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
