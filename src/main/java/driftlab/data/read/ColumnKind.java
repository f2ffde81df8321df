package driftlab.data.read;

import java.util.Arrays;
import java.util.List;

/** What the cells of a column hold. Each kind is kept as numbers. */
public enum ColumnKind {
    NUMBER("number"),
    /** Kept as fractions, as a spreadsheet keeps them. */
    PERCENT("percentage"),
    /** Kept as {@link SerialDates}. */
    DATE("date"),
    /** A time of day or a duration, kept in days. */
    CLOCK("clock time"),
    /** Kept as codes, which are equal where the texts are. */
    TEXT("text");

    private final String noun;

    ColumnKind(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    public boolean isTime() {
        return this == DATE || this == CLOCK;
    }

    /** The kind of most of a column's first cells, as far as the script's use of the column allows. */
    static ColumnKind of(List<Row> rows, int place, ColumnUse use) {
        int[] counts = new int[values().length];
        rows.stream()
                .filter(row -> Numeral.of(row.cell(place)).kind() != Numeral.Kind.MISSING)
                .forEach(row -> counts[ofCell(row, place).ordinal()]++);
        int all = Arrays.stream(counts).sum();
        ColumnKind usual = Arrays.stream(values())
                .filter(kind -> 2 * counts[kind.ordinal()] > all)
                .findFirst()
                .orElse(NUMBER);
        if (usual.isTime()) {
            return usual;
        }
        // A double would merge neighbouring identifiers of so many digits.
        boolean isLabel = use.asLabel()
                || rows.stream()
                        .anyMatch(row ->
                                row.cell(place).length() > 15 && row.cell(place).matches("\\d+"));
        return use.asNumber() ? (usual == PERCENT ? PERCENT : NUMBER) : isLabel ? TEXT : usual;
    }

    static ColumnKind ofCell(Row row, int place) {
        String cell = row.cell(place);
        if (row.hasNumber(place)) {
            return !row.dated().get(place) ? NUMBER : Numeral.of(cell).value() < 2 ? CLOCK : DATE;
        }
        if (Numeral.ofPercentage(cell).isNumber()) {
            return PERCENT;
        }
        return DateText.clock(cell).isPresent() ? CLOCK : DateText.of(cell).isPresent() ? DATE : TEXT;
    }
}
