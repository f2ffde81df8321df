package driftlab.store.table;

import driftlab.source.BadInput;
import driftlab.source.Position;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.csv.CsvFactory;

/** Reads what {@link CsvWriter} wrote, row by row. */
public final class CsvReader implements AutoCloseable {
    private final String name;
    private final JsonParser parser;
    private int line;

    /** {@code name} is what messages call the table. */
    public CsvReader(String name, InputStream in) {
        this.name = name;
        parser = new CsvFactory()
                .createParser(ObjectReadContext.empty(), new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    public static CsvReader of(Path file) {
        try {
            return new CsvReader(file.toString(), Files.newInputStream(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The cells of the next row; none at the end. */
    public List<String> next() {
        List<String> cells = new ArrayList<>();
        line++;
        try {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    String cell = Objects.requireNonNullElse(parser.getString(), "");
                    boolean marked = line == 1 && cells.isEmpty() && cell.startsWith("\uFEFF");
                    cells.add(CsvWriter.unguarded(marked ? cell.substring(1) : cell));
                }
            }
        } catch (JacksonException e) {
            throw damaged("it is not valid CSV");
        }
        return cells;
    }

    BadInput damaged(String why) {
        return new BadInput(
                new Position(name, line, 1),
                "this table is damaged: " + why,
                "Restore it from git, or run the experiment again.");
    }

    @Override
    public void close() {
        parser.close();
    }
}
