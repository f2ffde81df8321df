package driftlab.figure.scene;

/** Makes any text safe inside XML or HTML. */
public final class Xml {
    private Xml() {}

    /** Escapes markup, and replaces the characters that XML forbids. */
    public static String escaped(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            switch (c) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                case '\n', '\r', '\t' -> safe.append((char) c);
                default ->
                    safe.appendCodePoint(
                            c < ' ' || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
            }
        }
        return safe.toString();
    }
}
