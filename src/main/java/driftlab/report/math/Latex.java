package driftlab.report.math;

import driftlab.figure.scene.Greek;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** LaTeX's mathematics, with amsmath. */
public final class Latex implements Notation {
    private static final String SIGNS = "−×⋅≤≥≠∧∨¬∞⌊⌋±";
    private static final List<String> COMMANDS = List.of(
            "-",
            "\\times",
            "\\cdot",
            "\\le",
            "\\ge",
            "\\ne",
            "\\land",
            "\\lor",
            "\\lnot",
            "\\infty",
            "\\lfloor",
            "\\rfloor",
            "\\pm");

    public static final Notation NOTATION = new Latex();

    private Latex() {}

    /** Any text, made safe for a paragraph. */
    public static String prose(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .forEach(c ->
                        safe.append(command(c).map(math -> "$" + math + "$").orElseGet(() -> escaped(c))));
        return safe.toString();
    }

    private static Optional<String> command(int c) {
        return SIGNS.indexOf(c) >= 0 ? Optional.of(COMMANDS.get(SIGNS.indexOf(c))) : Greek.command(c);
    }

    private static String escaped(int c) {
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<', '>', '|' -> "$" + (char) c + "$";
            case '–' -> "--";
            case 'ô' -> "\\^o";
            default -> Character.toString(c);
        };
    }

    @Override
    public String digits(String digits) {
        return digits;
    }

    @Override
    public String word(String word) {
        return word.length() == 1
                        && (Character.isLetter(word.charAt(0)) && word.charAt(0) < 128
                                || command(word.charAt(0)).isPresent())
                ? sign(word)
                : upright(word);
    }

    @Override
    public String upright(String text) {
        return text.chars().allMatch(c -> c < 128 && Character.isLetterOrDigit(c))
                ? "\\mathrm{" + text + "}"
                : "\\text{" + prose(text) + "}";
    }

    @Override
    public String sign(String sign) {
        return command(sign.charAt(0)).orElse(sign);
    }

    @Override
    public String gap() {
        return "\\,";
    }

    @Override
    public String row(String... parts) {
        return String.join(" ", parts);
    }

    @Override
    public String fenced(String open, String inside, String close) {
        return "\\left" + sign(open) + " " + inside + " \\right" + sign(close);
    }

    @Override
    public String fraction(String above, String below) {
        return "\\frac{" + above + "}{" + below + "}";
    }

    @Override
    public String power(String base, String exponent) {
        return base + "^{" + exponent + "}";
    }

    @Override
    public String subscript(String base, String index) {
        return base + "_{" + index + "}";
    }

    @Override
    public String root(String inside) {
        return "\\sqrt{" + inside + "}";
    }

    @Override
    public String cases(List<String> cells) {
        StringJoiner rows = new StringJoiner(" \\\\ ", "\\begin{cases} ", " \\end{cases}");
        for (int i = 0; i < cells.size(); i += 2) {
            rows.add(cells.get(i) + " & " + cells.get(i + 1));
        }
        return rows.toString();
    }
}
