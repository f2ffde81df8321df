package driftlab.data;

import driftlab.data.read.ColumnUse;
import driftlab.expr.CellText;
import driftlab.expr.Symbol;
import driftlab.model.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a script does with each column, which decides how it is read.
 *
 * @param numbers the names that it computes with
 * @param labels those that it compares with text, or by which it tells series apart
 * @param optional those whose cells may be empty
 * @param gaps those among them whose definitions may then have no value either
 */
public record ColumnUses(Set<String> numbers, Set<String> labels, Set<String> optional, Set<String> gaps) {
    public static ColumnUses in(List<Statement> statements) {
        ColumnUses uses = new ColumnUses(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
        statements.stream()
                .flatMap(line -> line instanceof DataLine data ? Stream.of(data.where()) : Statement.expressions(line))
                .flatMap(e ->
                        e
                                .outermost(node -> node instanceof Symbol
                                        || CellText.Comparison.in(node).isPresent())
                                .stream())
                .forEach(node -> CellText.Comparison.in(node)
                        .ifPresentOrElse(uses::add, () -> uses.numbers.add(node.toString())));
        return uses;
    }

    private void add(CellText.Comparison test) {
        labels.add(test.column().name());
        if (test.text().isEmpty()) {
            optional.add(test.column().name());
        }
    }

    ColumnUse of(Symbol column) {
        return new ColumnUse(
                numbers.contains(column.name()),
                labels.contains(column.name()),
                optional.contains(column.name()) || gaps.contains(column.name()));
    }
}
