package driftlab.script;

import driftlab.script.eval.Entries;
import driftlab.script.eval.Value;
import driftlab.script.syntax.Characters;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import driftlab.source.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Reads YAML as maps, lists and text, each with its place. Nothing is typed, so {@code on} and {@code y} stay names. */
final class Yaml {
    private final TextFile file;
    private final YAMLParser parser;
    private final int[] points;

    private Yaml(TextFile file, YAMLParser parser) {
        this.file = file;
        this.parser = parser;
        this.points = file.text().codePoints().toArray();
    }

    static Value read(TextFile file) {
        // YAML takes such a space for a letter, and then misreads the indentation.
        Matcher odd = Pattern.compile("(?m)^[^#\\n]*?([\\p{Zs}\\p{Cf}&&[^ ]])").matcher(file.text());
        if (odd.find()) {
            throw new BadInput(
                    List.of(Characters.misplaced(odd.group(1).codePointAt(0), file.positionOf(odd.start(1)))));
        }
        try (YAMLParser parser = (YAMLParser) new YAMLFactory().createParser(ObjectReadContext.empty(), file.text())) {
            return new Yaml(file, parser).document();
        } catch (JacksonException e) {
            throw refusal(file, e);
        }
    }

    private Value document() {
        if (parser.nextToken() == null) {
            throw new BadInput(
                    new Position(file.name(), 1, 1), "this scenario is empty", "Start with: script: file.groovy");
        }
        Value document = value(1);
        if (parser.nextToken() != null) {
            throw new BadInput(here(), "a scenario holds one document", "Put this one in a file of its own.");
        }
        return document;
    }

    private Value value(int depth) {
        Position at = here();
        Limit.NESTING.check(depth, at);
        if (parser.isCurrentAlias()) {
            throw new BadInput(at, "a scenario cannot use YAML's aliases", "Write the value out.");
        }
        if (parser.getRawTag() != null) {
            throw new BadInput(at, "YAML reads a ! here as a tag", "Remove the tag, or put the expression in quotes.");
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Entries map = new Entries();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                Value key = new Value(parser.currentName(), here());
                parser.nextToken();
                map.putNew(key, value(depth + 1));
            }
            return new Value(map, at);
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return Value.of(items, at);
        }
        String text = parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getString();
        if (text.isBlank()) {
            throw new BadInput(at, "a value is missing here", "Give one, or remove the key.");
        }
        long offset = parser.currentTokenLocation().getCharOffset();
        boolean quoted =
                offset >= 0 && offset < points.length && (points[(int) offset] == '\'' || points[(int) offset] == '"');
        return new Value(text.strip(), quoted ? new Position(at.file(), at.line(), at.column() + 1) : at);
    }

    private Position here() {
        return position(file, parser.currentTokenLocation());
    }

    private static Position position(TextFile file, @Nullable TokenStreamLocation place) {
        return place == null
                ? new Position(file.name(), 1, 1)
                : new Position(file.name(), Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()));
    }

    private static BadInput refusal(TextFile file, JacksonException e) {
        if (e.getCause() instanceof MarkedYamlEngineException marked) {
            Position at = marked.getProblemMark()
                    .map(mark -> new Position(file.name(), mark.getLine() + 1, mark.getColumn() + 1))
                    .orElse(position(file, e.getLocation()));
            String problem = String.valueOf(marked.getProblem());
            return problem.contains("TAB")
                    ? new BadInput(at, "YAML does not take a tab here", "Use spaces.")
                    : new BadInput(
                            at,
                            "this is not valid YAML: " + problem,
                            "Check the indentation. Put a space after each colon, and quotes around a value that holds one.");
        }
        if (e.getCause() instanceof ReaderException reader) {
            int index = Math.max(0, file.text().indexOf(reader.getCodePoint()));
            return new BadInput(List.of(Characters.misplaced(reader.getCodePoint(), file.positionOf(index))));
        }
        return new BadInput(
                position(file, e.getLocation()),
                "this is not valid YAML: "
                        + e.getOriginalMessage().lines().findFirst().orElse(""),
                "");
    }
}
