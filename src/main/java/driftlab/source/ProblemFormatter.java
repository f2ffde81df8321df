package driftlab.source;

import driftlab.support.Prose;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows a problem as {@code FILE:LINE:COLUMN: cause}, the line with a caret under the place, and the suggestion. */
public final class ProblemFormatter {
    private static final int CONTEXT = 80;
    private static final int MOST_SHOWN = 20;

    private ProblemFormatter() {}

    /** The problems, each with its line as read from the file that it names. There is no final line end. */
    public static String render(BadInput bad) {
        int hidden = bad.problems().size() - MOST_SHOWN;
        return bad.problems().stream()
                        .limit(MOST_SHOWN)
                        .map(ProblemFormatter::render)
                        .collect(Collectors.joining("\n"))
                + (hidden > 0 ? "\n... and " + hidden + " more" : "");
    }

    private static String render(Problem problem) {
        Position at = problem.at();
        Optional<String> line = at.line() == 0 ? Optional.empty() : lineOnDisk(at);
        return Prose.printable((at.equals(Position.NOWHERE) ? "" : at + ": ") + problem.cause())
                + line.map(text -> excerpt(text, at.column())).orElse("")
                + (problem.suggestion().isEmpty() ? "" : "\n  " + Prose.printable(problem.suggestion()));
    }

    private static Optional<String> lineOnDisk(Position at) {
        try {
            Path file = Path.of(at.file());
            return Files.isRegularFile(file) ? TextFile.read(file).line(at.line()) : Optional.empty();
        } catch (BadInput | InvalidPathException unreadable) {
            return Optional.empty();
        }
    }

    private static String excerpt(String line, int column) {
        int[] points = Prose.printable(line).codePoints().toArray();
        int caret = Math.max(0, Math.min(column - 1, points.length));
        int from = Math.max(0, caret - CONTEXT);
        int until = Math.min(points.length, caret + CONTEXT);
        String before = (from > 0 ? "..." : "") + new String(points, from, caret - from);
        String after = new String(points, caret, until - caret) + (until < points.length ? "..." : "");
        // Tabs are kept, so that the caret lines up at any tab width.
        return "\n    " + before + after + "\n    " + before.replaceAll("[^\t]", " ") + "^";
    }
}
