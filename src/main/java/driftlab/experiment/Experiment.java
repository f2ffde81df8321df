package driftlab.experiment;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as it was declared. Besides the statements here it may hold a model's {@code Parameter},
 * {@code Define}, {@code Require}, {@code Warn}, {@code Noise}, {@code NoNoise}, {@code Correlate} and
 * {@code Boundary}, and {@link Figure}s. Of two {@code Assign}s or {@code Initial}s of one name, or two
 * {@code Paths}, {@code Seed}, {@code Time} or {@code UseScheme} lines, the later holds.
 */
public record Experiment(String name, Model model, List<Statement> statements, Position at) implements Serializable {
    public Experiment {
        statements = List.copyOf(statements);
    }

    public <T extends Statement> List<T> all(Class<T> type) {
        return Statement.all(statements, type);
    }

    /** The line {@code set name: value}. */
    public record Assign(String name, Expr value, Position at) implements Statement.Named {}

    /** Replaces a state's initial value. */
    public record Initial(String name, Expr value, Position at) implements Statement.Named {}

    /** Parameters that move together through lists of one length. */
    public record Sweep(List<Axis> axes, Position at) implements Statement {}

    /** The values of one swept parameter. */
    public record Axis(Symbol parameter, double[] values) implements Serializable {}

    /** Draws parameters until {@code count} points meet {@code where}, which is the constant 1 if not given. */
    public record Sample(int count, List<Assign> draws, Expr where, Method method, Position at) implements Statement {
        public enum Method {
            RANDOM,
            LHS,
            SOBOL,
            /** The blocks of points from which Sobol's indices come; the count is that of one block. */
            SALTELLI
        }
    }

    /** A copy of the experiment, with these statements after its own. */
    public record Variant(String name, List<Statement> statements, Position at) implements Statement {}

    /** How many paths each point gets. */
    public sealed interface Size extends Statement {}

    /** A number of paths per point. */
    public record Paths(long count, Position at) implements Size {}

    /**
     * The line {@code paths for: m, se: 0.01} or {@code paths for: m, relativeSe: 0.001}: as many paths as bring
     * the standard error of the mean of m down to that, but no more than {@code most:}.
     */
    public record Precision(Expr measure, double error, boolean relative, long most, Position at) implements Size {
        public static final long USUAL_MOST = 100_000_000;
    }

    /** The seed. */
    public record Seed(long value, Position at) implements Statement {}

    /** The end time and the step, which may use parameters. A part left out keeps what an earlier line gave. */
    public record Time(@Nullable Expr until, @Nullable Expr step, Position at) implements Statement {}

    /** The scheme's name, or "auto". */
    public record UseScheme(String name, Position at) implements Statement {}

    /** One number per path. */
    public record Measure(String name, Expr value, Position at) implements Statement.Named {}

    /** Statistics over time, and the first {@code keep} paths whole. */
    public record Recording(List<Recorded> quantities, double every, int keep, Position at) implements Statement {}

    /** A recorded quantity: {@code record x} or {@code record name: e}. A measure in e is its value so far. */
    public record Recorded(String name, Expr value, Position at) implements Statement.Named {}

    /** One number per point. */
    public record Derive(String name, Expr value, Position at) implements Statement.Named {}

    /** One number per variant, whose outermost statistics run across the points. */
    public record Overall(String name, Expr value, Position at) implements Statement.Named {}

    /** A condition on the results; {@code text} is its source, or the message that the script gave. */
    public record Expect(Expr condition, String text, Position at) implements Statement {}

    /** The line {@code table 'paths'}. */
    public record PathsTable(Position at) implements Statement {}
}
