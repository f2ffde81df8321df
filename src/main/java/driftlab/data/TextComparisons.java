package driftlab.data;

import driftlab.data.read.ColumnKind;
import driftlab.data.read.DateText;
import driftlab.data.read.TableColumn;
import driftlab.expr.Binary;
import driftlab.expr.CellText;
import driftlab.expr.Compositions;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Spelling;
import driftlab.support.Prose;
import driftlab.support.SerialDates;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Turns the comparison of a column with text into one of numbers. */
final class TextComparisons {
    private TextComparisons() {}

    static Expr resolved(CellText.Comparison test, @Nullable TableColumn column) {
        Symbol name = test.column();
        boolean isEquality = test.op() == Binary.Op.EQUAL || test.op() == Binary.Op.NOT_EQUAL;
        if (column == null) {
            throw new BadInput(
                    name.at(),
                    "'" + name + "' is not a column of the data",
                    "Only a column can be compared with text.");
        }
        if (test.text().isEmpty() && isEquality) {
            return new Binary(test.op() == Binary.Op.EQUAL ? Binary.Op.NOT_EQUAL : Binary.Op.EQUAL, name, name);
        }
        OptionalDouble clock = DateText.clock(test.text());
        if (column.kind().isTime() && clock.isPresent()) {
            Expr ofDay = column.kind() == ColumnKind.DATE ? Compositions.mod(name, Exprs.ONE) : name;
            return new Binary(
                    test.op(),
                    Compositions.round(Exprs.multiply(SerialDates.MILLISECONDS, ofDay)),
                    Exprs.number((double) SerialDates.milliseconds(clock.getAsDouble())));
        }
        if (column.kind() == ColumnKind.DATE) {
            DateText date = DateText.of(test.text())
                    .filter(found -> !found.isAmbiguous() && found.offset() == null)
                    .orElseThrow(() -> new BadInput(
                            name.at(),
                            Prose.literal(test.text()) + " cannot be compared with the dates in " + name,
                            "Write '2024-05-06', '2024-05-06 06:00' or '06:00', with no zone."));
            OptionalDouble end = date.endOfPeriod(test.text());
            return end.isEmpty()
                    ? new Binary(test.op(), name, Exprs.number(date.value()))
                    : withPeriod(test.op(), name, Exprs.number(date.value()), Exprs.number(end.getAsDouble()));
        }
        if (column.kind() != ColumnKind.TEXT) {
            throw new BadInput(
                    name.at(),
                    "'" + name + "' is read as a " + column.kind().noun() + ", and cannot be compared with "
                            + Prose.literal(test.text()),
                    "To use a column both as numbers and as text, give it two names.");
        }
        if (!isEquality) {
            throw new BadInput(
                    name.at(),
                    "'" + name + "' holds text, such as " + Prose.literal(column.text(0)) + ", which has no order",
                    "Compare it with == or !=. If it is a date, write it as 2024-05-06 06:00:00.");
        }
        return new Binary(test.op(), name, Exprs.number(TableColumn.code(test.text())));
    }

    /** To equal a day or a month is to lie within it, and to follow it is to lie beyond its end. */
    private static Expr withPeriod(Binary.Op op, Symbol when, Expr start, Expr end) {
        Expr within = Exprs.and(Exprs.lessOrEqual(start, when), Exprs.less(when, end));
        return switch (op) {
            case EQUAL -> within;
            case NOT_EQUAL -> Exprs.not(within);
            case LESS_OR_EQUAL -> Exprs.less(when, end);
            case GREATER -> Exprs.lessOrEqual(end, when);
            default -> new Binary(op, when, start);
        };
    }

    /** What to say of a text that no cell has, as it is likely misspelt. */
    static Optional<String> absence(CellText.Comparison test, @Nullable TableColumn column) {
        return column == null
                        || column.kind() != ColumnKind.TEXT
                        || test.op() != Binary.Op.EQUAL
                        || test.text().isEmpty()
                        || column.labels().containsKey(TableColumn.code(test.text()))
                ? Optional.empty()
                : Optional.of("no row has " + Prose.literal(test.text()) + " in " + test.column() + ". "
                        + Spelling.suggest(
                                test.text(),
                                column.labels().values().stream()
                                        .sorted()
                                        .limit(1000)
                                        .toList()));
    }
}
