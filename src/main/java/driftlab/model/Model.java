package driftlab.model;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model as it was declared. */
public record Model(String name, List<Statement> statements, Position at) implements Serializable {
    public Model {
        statements = List.copyOf(statements);
    }

    /** Stands in where an experiment only shows data. Its one state has a name that no script can write. */
    public static Model none(Position at) {
        return new Model("", List.of(new State("no state", ZERO, MINUS_INFINITY, INFINITY, at)), at);
    }

    public boolean isNone() {
        return name.isEmpty();
    }

    public <T extends Statement> List<T> all(Class<T> type) {
        return Statement.all(statements, type);
    }

    /** A statement that belongs to the model, also where an experiment holds it. */
    public sealed interface Line extends Statement {}

    /** A parameter and its default, which may use other parameters. */
    public record Parameter(String name, Expr value, Position at) implements Line, Statement.Named {}

    /** A condition that must hold at every point before anything runs. */
    public record Require(Expr condition, String message, Position at) implements Line {}

    /** A condition on the parameters that earns a warning at each point where it holds. */
    public record Warn(Expr condition, String message, Position at) implements Line {}

    /** A state. An absent bound is an infinite constant. The initial value may use those of other states. */
    public record State(String name, Expr initial, Expr low, Expr high, Position at) implements Line {}

    /** A named expression. */
    public record Define(String name, Expr value, Position at) implements Line, Statement.Named {}

    /** Adds {@code value dt} to the named state. */
    public record Drift(String name, Expr value, Position at) implements Line, Statement.Named {}

    /** Each listed state changes by its amount times {@code rate dt}. */
    public record Transition(String name, List<Change> changes, Expr rate, Position at) implements Line {}

    /** How far one event of a transition moves one state. */
    public record Change(Symbol state, Expr amount) implements Serializable {}

    /** Noise on a state, a parameter or a transition. Only a transition may leave out the intensity. */
    public record Noise(
            Symbol on,
            @Nullable Expr intensity,
            @Nullable String source,
            boolean stratonovich,
            @Nullable Expr correlationTime,
            Position at)
            implements Line {}

    /** The line {@code noise 'none'}. */
    public record NoNoise(Position at) implements Line {}

    /** The correlation of two named sources. */
    public record Correlate(String first, String second, Expr rho, Position at) implements Line {}

    /** What happens to a path that would leave the named state's domain. */
    public record Boundary(String name, BoundaryRule rule, Position at) implements Line {}

    /** The sites 1 to {@code size}, which {@code wrap} closes into a ring. */
    public record Index(String name, Expr size, boolean wrap, Position at) implements Line {}

    /** Makes the state, parameter or transition of this name an array over some indices. */
    public record Over(String name, List<Symbol> indices, Position at) implements Line {}

    /** Lets a name such as "n[i + 1]" stand for a site, as the end of a transition or the target of a noise. */
    public record Site(String name, Expr element, Position at) implements Line {}
}
