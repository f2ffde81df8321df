package driftlab.figure.scene;

import java.util.ArrayList;
import java.util.List;

/** Measures text by a fixed table, so that a layout needs no font and is the same on every machine. */
public final class Glyphs {
    /** Thousandths of an em from the space to the tilde, as Helvetica, Arial and Liberation Sans share them. */
    private static final short[] ASCII = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667,
        556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556,
        556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722,
        500, 500, 500, 334, 260, 334, 584
    };

    private static final int FIRST_WIDE_SCRIPT = 0x2E80;

    private Glyphs() {}

    public static double width(String text, double size) {
        double total = 0;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            total += thousandths(text.codePointAt(i));
        }
        return total * size / 1000;
    }

    /** Cuts a text short with an ellipsis, if it is too wide. */
    public static String shortened(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int end = 0;
        for (double used = width("…", size); end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            used += thousandths(text.codePointAt(end)) * size / 1000;
            if (used > room) {
                break;
            }
        }
        return text.substring(0, end) + "…";
    }

    /** Breaks a text at blanks and line feeds into at most so many lines. An empty text has none. */
    public static List<String> wrapped(String text, double size, double room, int most) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty()) {
            int end = lines.size() + 1 == most ? rest.length() : lineEnd(rest, size, room);
            lines.add(shortened(rest.substring(0, end).replace('\n', ' '), size, room));
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    private static int lineEnd(String text, double size, double room) {
        int end = -1;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) == ' ' || text.charAt(i) == '\n') {
                if (end >= 0 && width(text.substring(0, i), size) > room) {
                    break;
                }
                end = i;
                if (i < text.length() && text.charAt(i) == '\n') {
                    break;
                }
            }
        }
        return end;
    }

    /** Beyond ASCII, a generous width for each kind of character. */
    private static int thousandths(int c) {
        if (c >= ' ' && c <= '~') {
            return ASCII[c - ' '];
        }
        if (c >= 0x300 && c < 0x370) {
            return 0;
        }
        if ((c >= 0x2070 && c < 0x20A0) || "¹²³′·".indexOf(c) >= 0) {
            return 400;
        }
        return c >= FIRST_WIDE_SCRIPT || "…—→".indexOf(c) >= 0 ? 1000 : Character.isUpperCase(c) ? 760 : 600;
    }
}
