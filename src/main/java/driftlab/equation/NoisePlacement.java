package driftlab.equation;

import static driftlab.expr.Exprs.sqrt;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Polynomial;
import driftlab.expr.Simplifier;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.List;

/**
 * Where one noise line acts: it moves the states along {@code direction}, by {@code intensity} times the noise.
 * For a parameter the direction is the derivative of the drift with respect to it.
 */
record NoisePlacement(SparseVector direction, Expr intensity) {
    static NoisePlacement of(Model.Noise noise, NoiseFreeTerms terms, List<Expr> drift) {
        Scope scope = terms.scope();
        String target = noise.on().name();
        Position at = noise.on().at().orElse(noise.at());
        for (Model.Transition transition : terms.model().all(Model.Transition.class)) {
            if (transition.name().equals(target)) {
                Expr intensity = noise.intensity() == null ? sqrt(terms.rate(transition)) : intensity(noise, scope);
                return new NoisePlacement(terms.stoichiometry(transition), intensity);
            }
        }
        if (scope.is(target, Model.State.class)) {
            return new NoisePlacement(terms.direction(target, at), intensity(noise, scope));
        }
        if (!scope.is(target, Model.Parameter.class)) {
            List<String> targets = scope.names().stream()
                    .filter(name -> !scope.is(name, Model.Define.class))
                    .toList();
            throw new BadInput(
                    at,
                    "'" + target + "' is not a state, a parameter or a transition",
                    Spelling.suggest(target, targets));
        }
        if (drift.stream().noneMatch(f -> f.dependsOn(target))) {
            throw new BadInput(
                    at,
                    "noise on '" + target + "' would do nothing, as the drift does not use it",
                    "Put the noise on a parameter of a drift or a rate.");
        }
        SparseVector direction = noise.correlationTime() != null
                ? SparseVector.EMPTY
                : SparseVector.of(drift).map(f -> slope(f, target, terms, at));
        return new NoisePlacement(direction, intensity(noise, scope));
    }

    private static Expr intensity(Model.Noise noise, Scope scope) {
        if (noise.intensity() == null) {
            throw new BadInput(
                    noise.at(),
                    "noise on '" + noise.on() + "' needs an intensity",
                    "Write: noise on: " + noise.on() + ", intensity: 0.1");
        }
        return scope.formula(noise.intensity(), noise.at());
    }

    private static Expr slope(Expr drift, String parameter, NoiseFreeTerms terms, Position at) {
        String remedy =
                "White noise has no square. Add correlationTime: to make it a coloured noise, which may enter in any way.";
        if (Polynomial.in(Simplifier.simplify(drift), parameter)
                .filter(p -> p.degree() <= 1)
                .isEmpty()) {
            throw new BadInput(
                    at, "the drift is not affine in '" + parameter + "', so white noise on it has no meaning", remedy);
        }
        Expr slope = Simplifier.simplify(Derivative.of(Simplifier.simplify(drift), parameter));
        for (Model.Noise other : terms.model().all(Model.Noise.class)) {
            String name = other.on().name();
            if (other.correlationTime() == null
                    && terms.scope().is(name, Model.Parameter.class)
                    && slope.dependsOn(name)) {
                throw new BadInput(
                        at,
                        "the drift multiplies '" + parameter + "' by '" + name
                                + "', so it is not affine in their noises",
                        remedy);
            }
        }
        return slope;
    }
}
