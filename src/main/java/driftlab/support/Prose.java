package driftlab.support;

import java.util.List;

/** Pieces of sentences, the same in every locale. */
public final class Prose {
    private Prose() {}

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int i = digits.length() - 3; i > 0; i -= 3) {
            digits.insert(i, ',');
        }
        return digits.toString();
    }

    /** A count with its noun, as "1 path" or "3,000 paths". */
    public static String count(long count, String thing) {
        return grouped(count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** As "a, b and c". There must be at least one item. */
    public static String listed(List<String> items) {
        int last = items.size() - 1;
        return (last > 0 ? String.join(", ", items.subList(0, last)) + " and " : "") + items.get(last);
    }

    /** The text, cut short with dots if it is longer than so many characters. */
    public static String shortened(String text, int most) {
        return text.length() > most ? text.substring(0, most - 3) + "..." : text;
    }

    /** Control characters from a file must not act on the terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : (char) c));
        return shown.toString();
    }

    /** The text as a script would write it. */
    public static String literal(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }
}
