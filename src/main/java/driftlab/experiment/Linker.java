package driftlab.experiment;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.model.Scope;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Keeps the columns that one variant's simulation must give, and puts references to them into expressions. */
final class Linker implements Serializable {
    private final LevelChecker levels;
    private final List<Column> columns = new ArrayList<>();

    /** Whether the simulation is settled, so that nothing more can be asked of it. */
    private boolean closed;

    Linker(Scope scope) {
        levels = new LevelChecker(scope, Position.NOWHERE);
    }

    void addMeasure(String name, Expr value) {
        columns.add(Column.of(name, value, Column.Purpose.MEASURE));
    }

    void close() {
        closed = true;
    }

    List<Column> columns() {
        return List.copyOf(columns);
    }

    /** Puts references in place of what the simulation gives. */
    Expr link(Expr e) {
        if (e instanceof Call call && Form.Kind.STATISTIC.matches(call)) {
            return Reference.RECORD.matches(call.argument(0)) || Reference.RARE.matches(call.argument(0))
                    ? call
                    : statistic(call);
        }
        if (e instanceof Call call && Form.Kind.THEORY.matches(call)) {
            return call.mapNumbers(this::link);
        }
        boolean onPath = e instanceof Draw
                || LevelChecker.isMeasure(e)
                || ((e instanceof Indexed || e instanceof Aggregate || indexOf(e) >= 0) && levels.of(e) == Level.PATH);
        return onPath
                ? column(e, UnaryOperator.identity())
                : e instanceof Aggregate && !e.contains(Call.class::isInstance) ? e : e.map(this::link);
    }

    private Call statistic(Call call) {
        // The least and the greatest value come with the moments.
        boolean needsAll = call.form() == Form.QUANTILE
                && !call.argument(1).is(0)
                && !call.argument(1).is(1);
        UnaryOperator<Column> need = needsAll
                ? Column::withQuantiles
                : call.form() == Form.STEP_ERROR ? Column::withStepError : UnaryOperator.identity();
        List<Expr> arguments = new ArrayList<>(call.arguments());
        arguments.set(0, column(call.argument(0), need));
        return call.withArguments(arguments);
    }

    private Expr column(Expr value, UnaryOperator<Column> need) {
        if (!closed) {
            if (indexOf(value) < 0) {
                columns.add(Column.unlisted(value.toString(), value));
            }
            columns.set(indexOf(value), need.apply(columns.get(indexOf(value))));
        } else if (indexOf(value) < 0) {
            throw new IllegalArgumentException("the simulation does not give " + value);
        }
        return Reference.COLUMN.of(indexOf(value));
    }

    private int indexOf(Expr value) {
        return IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).value().equals(value))
                .findFirst()
                .orElse(-1);
    }
}
