package driftlab.boundary;

import driftlab.equation.StateVariable;
import driftlab.expr.Expr;
import java.util.Optional;

/** What happens to a state that a step carries across a bound. All that differs between the rules is here. */
public sealed interface BoundaryCondition permits Reflection, Truncation, Absorption, NoRule {
    static BoundaryCondition none() {
        return new NoRule();
    }

    static BoundaryCondition of(StateVariable state) {
        return state.rule() == null
                ? none()
                : switch (state.rule()) {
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
