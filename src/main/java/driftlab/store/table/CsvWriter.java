package driftlab.store.table;

import driftlab.support.Decimals;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a table as UTF-8 with commas and LF, numbers that read back exactly, and an empty cell for NaN. */
public final class CsvWriter implements TableWriter {
    /** What a spreadsheet would run as a formula. Apostrophes before it count too, so that the guard can be undone. */
    private static final Pattern FORMULA = Pattern.compile("['\\s]*[=+@-]");

    private static final int BUFFER = 1 << 16;

    private final OutputStream out;
    private final StringBuilder pending = new StringBuilder();
    private boolean rowIsOpen;
    private @Nullable PointCells lastLead;
    private String writtenLead = "";

    public CsvWriter(OutputStream out, List<String> header) {
        this.out = out;
        header.forEach(this::text);
        endRow();
    }

    @Override
    public CsvWriter text(String text) {
        return cells(cell(text));
    }

    @Override
    public CsvWriter number(double value) {
        return cells(cell(value));
    }

    @Override
    public CsvWriter count(long value) {
        return cells(Long.toString(value));
    }

    /** Many rows begin alike, so the text is kept. */
    @Override
    public CsvWriter lead(PointCells cells) {
        if (cells.equals(lastLead)) {
            return cells(writtenLead);
        }
        int start = pending.length();
        TableWriter.super.lead(cells);
        lastLead = cells;
        writtenLead = pending.substring(start);
        return this;
    }

    @Override
    public void endRow() {
        pending.append('\n');
        rowIsOpen = false;
        if (pending.length() > BUFFER) {
            drain();
        }
    }

    @Override
    public void close() {
        try (out) {
            drain();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds cells that are already in their written form. */
    private CsvWriter cells(String written) {
        pending.append(rowIsOpen ? "," : "").append(written);
        rowIsOpen = true;
        return this;
    }

    static String cell(double value) {
        return Double.isNaN(value) ? "" : Decimals.exact(value);
    }

    static String cell(String text) {
        String guarded = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        boolean quoted =
                guarded.chars().anyMatch(c -> ",;\"#\t\r\n".indexOf(c) >= 0) || !guarded.equals(guarded.strip());
        return quoted ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    /** The text that a cell stands for, once its quotes are gone. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    private void drain() {
        try {
            out.write(pending.toString().getBytes(StandardCharsets.UTF_8));
            pending.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
