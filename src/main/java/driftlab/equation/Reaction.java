package driftlab.equation;

import driftlab.expr.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A transition of the model. The equation's drift and diffusion already hold what it adds to them.
 *
 * @param stoichiometry how far one event moves each state
 * @param propensity the rate of its events
 * @param noise the coefficient of each source in the number of events
 */
public record Reaction(String name, SparseVector stoichiometry, Expr propensity, SparseVector noise)
        implements Serializable {
    public static ByState<Reaction> indexed(List<Reaction> reactions) {
        return new ByState<>(reactions, each -> each.stoichiometry.indices());
    }

    public Reaction withoutNoise() {
        return new Reaction(name, stoichiometry, propensity, SparseVector.EMPTY);
    }

    Reaction map(UnaryOperator<Expr> change) {
        return new Reaction(name, stoichiometry.map(change), change.apply(propensity), noise.map(change));
    }
}
