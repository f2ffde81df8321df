package driftlab.sbml;

import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;

/** The lines of a script, each with the place in the SBML file that it comes from. */
final class ScriptText {
    private static final int WIDTH = 120;
    private static final String INDENT = "    ";

    private final List<String> lines = new ArrayList<>();
    private final List<Position> origins = new ArrayList<>();
    private final Position file;
    private String indent = "";

    ScriptText(Position file) {
        this.file = file;
    }

    void open(String head) {
        gap();
        line(head + " {");
        indent += INDENT;
    }

    void close() {
        indent = indent.substring(INDENT.length());
        line("}");
    }

    void section(String title) {
        gap();
        comment(title);
    }

    void gap() {
        if (!lines.isEmpty()
                && !lines.get(lines.size() - 1).endsWith("{")
                && !lines.get(lines.size() - 1).isEmpty()) {
            add("", file);
        }
    }

    void line(String code) {
        add(indent + code, file);
    }

    void line(String code, Remark remark) {
        remark.notes().forEach(this::comment);
        String brief = inert(remark.brief());
        add(indent + code + (brief.isEmpty() ? "" : "  // " + brief), remark.at());
    }

    /** A statement with a list, which is broken after its commas. */
    void list(String head, List<String> items, String tail) {
        List<String> words = new ArrayList<>(items);
        words.replaceAll(item -> item + ",");
        words.set(words.size() - 1, items.get(items.size() - 1) + tail);
        words.set(0, head + words.get(0));
        fill(words, indent, indent + INDENT + INDENT);
    }

    void comment(String paragraph) {
        String text = inert(paragraph);
        if (!text.isEmpty()) {
            fill(List.of(text.split(" ", -1)), indent + "// ", indent + "// ");
        }
    }

    Position originOf(int line) {
        return line >= 1 && line <= origins.size() ? origins.get(line - 1) : file;
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }

    private void fill(List<String> words, String first, String further) {
        StringBuilder line = new StringBuilder(first).append(words.get(0));
        for (String word : words.subList(1, words.size())) {
            if (line.length() + 1 + word.length() > WIDTH) {
                add(line.toString(), file);
                line = new StringBuilder(further).append(word);
            } else {
                line.append(' ').append(word);
            }
        }
        add(line.toString(), file);
    }

    private void add(String line, Position origin) {
        lines.add(line);
        origins.add(origin);
    }

    /** Text that cannot end its comment, or reorder the line on a screen. Some tools decode Java's escapes in comments too. */
    private static String inert(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ")
                .replace("\\u", "\\ u")
                .strip();
    }
}
