package driftlab.boundary;

import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.BoundaryRule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What happens to a state that a step carries across a bound. All that differs between the rules is here. */
public sealed interface BoundaryCondition permits Reflection, Truncation, Absorption, NoRule {
    static BoundaryCondition none() {
        return new NoRule();
    }

    /** Whether a state has a bound that holds it for good. */
    static boolean mayAbsorb(StateVariable state) {
        return of(state, Side.LOWER).absorbs() || of(state, Side.UPPER).absorbs();
    }

    /** The condition that a value lies short of every bound that absorbs. */
    static Expr isFree(StateVariable state, Expr x) {
        return Stream.of(Side.values())
                .filter(side -> of(state, side).absorbs())
                .map(side -> side == Side.LOWER ? Exprs.less(state.low(), x) : Exprs.less(x, state.high()))
                .reduce(Exprs::and)
                .orElse(Exprs.ONE);
    }

    /** The rules of a state as a script names them, the lower first. */
    static List<String> spellings(StateVariable state) {
        return Stream.of(Side.values())
                .map(side -> of(state, side).spelling())
                .distinct()
                .toList();
    }

    static BoundaryCondition of(StateVariable state, Side side) {
        BoundaryRule rule = state.rule(side);
        return rule == null
                ? none()
                : switch (rule) {
                    case REFLECT -> new Reflection();
                    case TRUNCATE -> new Truncation();
                    case ABSORB -> new Absorption();
                };
    }

    /** The rule's name in a script; empty if the script gave none. */
    String spelling();

    /** What it does to a path, as a clause. */
    Optional<String> description();

    /** Whether a path that reaches a bound stays there for good. */
    boolean absorbs();

    /** Whether a path that crosses is put as far inside as it was outside. */
    boolean mirrors();

    default boolean isDeclared() {
        return !spelling().isEmpty();
    }

    /** Returns where the state belongs after a step that proposed x, and counts the use. */
    Expr apply(BoundedState state, Expr x);
}
