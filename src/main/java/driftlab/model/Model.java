package driftlab.model;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** Once its line holds a plain number. */
    public double startTime() {
        return Statement.last(statements, StartTime.class)
                .map(line -> line.value.evaluate(Map.of()))
                .orElse(0.0);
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

    /** The rule at one end alone. */
    public record BoundaryAtEnd(String name, boolean upper, BoundaryRule rule, Position at) implements Line {}

    /** The time at which paths start, where that is not 0. Of several such lines the last holds. */
    public record StartTime(Expr value, Position at) implements Line {}

    /** Makes a transition fire in whole events. It counts as a noise line. */
    public record PoissonNoise(Symbol on, Position at) implements Line {}

    /**
     * Sets states at the moments that its trigger gives.
     *
     * @param set each state with its new value, as the change's amount
     * @param freshDraws the ids of the draws that are made anew at each firing
     */
    public record Event(String name, Trigger trigger, List<Change> set, Set<Long> freshDraws, Position at)
            implements Line {
        /** The draws that stand in the new values themselves are fresh. */
        public static Event of(String name, Trigger trigger, List<Change> set, Position at) {
            return new Event(
                    name,
                    trigger,
                    set,
                    set.stream()
                            .flatMap(each -> each.amount().find(Draw.class).stream())
                            .map(Draw::id)
                            .collect(Collectors.toUnmodifiableSet()),
                    at);
        }
    }

    /** The value of a state before the start, as an expression of the time. */
    public record History(String name, Expr value, Position at) implements Line {}

    /**
     * A tabulated function.
     *
     * @param file null where the script lists the values
     */
    public record CurveLine(
            String name,
            List<Expr> x,
            List<Expr> y,
            boolean holds,
            @Nullable CurveFile file,
            Position at) implements Line {}

    /**
     * Where a curve's values came from.
     *
     * @param written the file as the script names it
     * @param warnings about rows that were skipped
     */
    public record CurveFile(String written, String path, String hash, List<String> warnings) implements Serializable {}

    /** Makes the state of this name the value that another had a lag earlier. driftlab adds it for {@code delayed}. */
    public record Delay(String name, String of, Expr lag, Position at) implements Line {}
}
