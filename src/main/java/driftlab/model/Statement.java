package driftlab.model;

import driftlab.expr.Expr;
import driftlab.source.Position;
import driftlab.support.RecordParts;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One line of a model, an experiment or a fit, as plain data. Names in it are not yet resolved. */
public interface Statement extends Serializable {
    Position at();

    /** A statement that gives a name an expression. */
    interface Named extends Statement {
        String name();

        Expr value();
    }

    /** Every expression that a statement holds, however deep in its parts. */
    static Stream<Expr> expressions(Statement statement) {
        return RecordParts.find(statement, Expr.class);
    }

    static <T extends Statement> List<T> all(List<? extends Statement> statements, Class<T> type) {
        return statements.stream().filter(type::isInstance).map(type::cast).toList();
    }

    static <T extends Statement> Optional<T> last(List<? extends Statement> statements, Class<T> type) {
        return all(statements, type).stream().reduce((earlier, later) -> later);
    }
}
