package driftlab.equation;

import static driftlab.expr.Exprs.sqrt;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Polynomial;
import driftlab.expr.Simplifier;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Where one noise line acts: it moves the states along {@code direction}, by {@code intensity} times the noise.
 * For a parameter the direction is the derivative of the drift with respect to it.
 */
record NoisePlacement(SparseVector direction, Expr intensity) {
    /** Places the noise lines of one model. */
    static final class Finder {
        private static final String REMEDY =
                "White noise has no square. Add correlationTime: to make it a coloured noise, which may enter in any way.";

        private final NoiseFreeTerms terms;
        private final Scope scope;
        private final Map<String, Model.Transition> transitions = new HashMap<>();
        private final Set<String> whiteParameters = new HashSet<>();
        private final Map<String, SortedMap<Integer, Expr>> driftsByParameter = new HashMap<>();

        Finder(NoiseFreeTerms terms, List<Expr> drift) {
            this.terms = terms;
            scope = terms.scope();
            terms.model().all(Model.Transition.class).forEach(line -> transitions.put(line.name(), line));
            Set<String> noisy = new HashSet<>();
            for (Model.Noise line : terms.model().all(Model.Noise.class)) {
                if (scope.is(line.on().name(), Model.Parameter.class)) {
                    noisy.add(line.on().name());
                    whiteParameters.addAll(
                            line.correlationTime() == null ? List.of(line.on().name()) : List.of());
                }
            }
            for (int i = 0; i < drift.size(); i++) {
                for (String parameter : drift.get(i).symbolsAmong(noisy)) {
                    driftsByParameter
                            .computeIfAbsent(parameter, key -> new TreeMap<>())
                            .put(i, drift.get(i));
                }
            }
        }

        NoisePlacement of(Model.Noise noise) {
            String target = noise.on().name();
            Position at = noise.on().at().orElse(noise.at());
            Model.Transition transition = transitions.get(target);
            if (transition != null) {
                return new NoisePlacement(
                        terms.stoichiometry(transition),
                        noise.intensity() == null ? sqrt(terms.rate(transition)) : intensity(noise));
            }
            if (scope.is(target, Model.State.class)) {
                return new NoisePlacement(terms.direction(target, at), intensity(noise));
            }
            if (!scope.is(target, Model.Parameter.class)) {
                List<String> targets = scope.names().stream()
                        .filter(name -> !scope.is(name, Model.Define.class) && !scope.is(name, Model.Event.class))
                        .map(Sites::arrayOf)
                        .distinct()
                        .toList();
                throw new BadInput(
                        at,
                        "'" + Sites.arrayOf(target) + "' is not a state, a parameter or a transition",
                        Spelling.suggest(target, targets));
            }
            SortedMap<Integer, Expr> drifts = driftsByParameter.get(target);
            if (drifts == null
                    && !(noise.correlationTime() != null && hasEvents())
                    && driftsByParameter.keySet().stream()
                            .noneMatch(other -> Sites.arrayOf(other).equals(Sites.arrayOf(target)))) {
                throw new BadInput(
                        at,
                        "noise on '" + Sites.arrayOf(target) + "' would do nothing, as the drift does not use it",
                        "Put the noise on a parameter of a drift or a rate.");
            }
            SparseVector direction = drifts == null || noise.correlationTime() != null
                    ? SparseVector.EMPTY
                    : SparseVector.of(drifts).map(f -> slope(f, target, at));
            return new NoisePlacement(direction, intensity(noise));
        }

        private boolean hasEvents() {
            return !scope.nameSet(Model.Event.class).isEmpty()
                    || transitions.size()
                            < scope.nameSet(Model.Transition.class).size();
        }

        private Expr intensity(Model.Noise noise) {
            if (noise.intensity() == null) {
                String target = Sites.arrayOf(noise.on().name());
                throw new BadInput(
                        noise.at(),
                        "noise on '" + target + "' needs an intensity",
                        "Write: noise on: " + target + ", intensity: 0.1");
            }
            return scope.formula(noise.intensity(), noise.at());
        }

        private Expr slope(Expr drift, String parameter, Position at) {
            String shown = Sites.arrayOf(parameter);
            if (Polynomial.in(Simplifier.simplify(drift), parameter)
                    .filter(p -> p.degree() <= 1)
                    .isEmpty()) {
                throw new BadInput(
                        at, "the drift is not affine in '" + shown + "', so white noise on it has no meaning", REMEDY);
            }
            Expr slope = Simplifier.simplify(Derivative.of(Simplifier.simplify(drift), parameter));
            for (String other : slope.symbolsAmong(whiteParameters)) {
                throw new BadInput(
                        at,
                        "the drift multiplies '" + shown + "' by '" + Sites.arrayOf(other)
                                + "', so it is not affine in their noises",
                        REMEDY);
            }
            return slope;
        }
    }
}
