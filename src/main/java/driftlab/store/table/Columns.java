package driftlab.store.table;

import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A table in memory, as an array of numbers for each column. */
public final class Columns {
    /** The columns whose cells are names, even if they look like numbers. */
    private static final Set<String> NAMING = Set.of("variant", "parameter");

    private final List<String> header;
    private final Map<String, Integer> indices = new HashMap<>();
    private final double[][] numbers;
    private final List<Map<Integer, String>> texts = new ArrayList<>();
    private int rows;

    private Columns(List<String> header) {
        this.header = List.copyOf(header);
        numbers = new double[header.size()][16];
        for (String name : header) {
            indices.put(name, texts.size());
            texts.add(new HashMap<>());
        }
    }

    /** A writer that hands over its table when it is closed. */
    public static TableWriter writer(List<String> header, Consumer<Columns> finished) {
        return new Columns(header).new Writer(finished);
    }

    /** Reads to the end, and closes the reader. */
    public static Columns read(CsvReader reader) {
        try (reader) {
            Columns table = new Columns(reader.next());
            Writer cells = table.new Writer(finished -> {});
            for (List<String> row = reader.next(); !row.isEmpty(); row = reader.next()) {
                if (row.size() != table.header.size()) {
                    throw reader.damaged(
                            "this row has " + row.size() + " cells, and the header " + table.header.size());
                }
                row.forEach(cells::text);
                cells.endRow();
            }
            return table;
        }
    }

    public List<String> header() {
        return header;
    }

    public int rows() {
        return rows;
    }

    public boolean has(String column) {
        return indices.containsKey(column);
    }

    /** NaN for a cell that is empty or holds text. */
    public double number(String column, int row) {
        return numbers[indexOf(column)][Objects.checkIndex(row, rows)];
    }

    public String text(String column, int row) {
        String text = texts.get(indexOf(column)).get(row);
        return text != null ? text : CsvWriter.cell(number(column, row));
    }

    private int indexOf(String column) {
        Integer index = indices.get(column);
        if (index == null) {
            throw new IllegalArgumentException(
                    "there is no column '" + column + "'. " + Spelling.suggest(column, header));
        }
        return index;
    }

    private final class Writer implements TableWriter {
        private final Consumer<Columns> finished;
        private int column;

        Writer(Consumer<Columns> finished) {
            this.finished = finished;
        }

        @Override
        public Writer text(String text) {
            double value = parse(text);
            if (!text.isEmpty() && (Double.isNaN(value) || NAMING.contains(header.get(column)))) {
                texts.get(column).put(rows, text);
            }
            return number(value);
        }

        @Override
        public Writer number(double value) {
            if (rows == numbers[column].length) {
                numbers[column] = Arrays.copyOf(numbers[column], 2 * rows);
            }
            // As in a file, there is no negative zero.
            numbers[column++][rows] = value + 0.0;
            return this;
        }

        @Override
        public Writer count(long value) {
            return number((double) value);
        }

        @Override
        public void endRow() {
            column = 0;
            rows++;
        }

        @Override
        public void close() {
            finished.accept(Columns.this);
        }
    }

    private static double parse(String cell) {
        try {
            return cell.isEmpty() || (Character.isLetter(cell.charAt(0)) && !cell.equals("Infinity"))
                    ? Double.NaN
                    : Double.parseDouble(cell);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }
}
