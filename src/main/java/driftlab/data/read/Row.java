package driftlab.data.read;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The cells of one row, without the blanks around them.
 *
 * @param line where it starts in the file, from 1
 * @param typed the cells that a spreadsheet holds as numbers, whose text is Java's whatever the locale
 * @param dated those of them that it shows as dates or times
 * @param startsQuoted whether the first cell stood in quotes
 */
record Row(long line, List<String> cells, BitSet typed, BitSet dated, boolean startsQuoted) {
    private static final BitSet NONE = new BitSet();
    private static final Pattern ERROR = Pattern.compile("#(N/?[AV]|[A-Z/0]+[!?])");

    Row(long line, List<String> cells) {
        this(line, cells, NONE, NONE, false);
    }

    Row quoted() {
        return new Row(line, cells, typed, dated, true);
    }

    /** A spreadsheet's errors, such as #N/A, are no comments. */
    boolean isComment() {
        return !startsQuoted
                && cell(0).startsWith("#")
                && !ERROR.matcher(cell(0)).matches();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that holds anything. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    boolean hasNumber(int column) {
        return Numeral.of(cell(column)).isNumber();
    }

    static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** Also the byte-order mark, and the end-of-file mark of DOS. */
    static boolean isBlank(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
