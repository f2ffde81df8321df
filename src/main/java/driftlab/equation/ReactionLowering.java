package driftlab.equation;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Model;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Turns a model's transitions into {@link Reaction}s.
 *
 * @param amounts for each noise line its intensity, times its process if it is coloured
 * @param shifted what each parameter with a coloured noise becomes
 */
record ReactionLowering(NoiseFreeTerms terms, NoiseSources sources, List<Expr> amounts, Map<String, Expr> shifted) {
    List<Reaction> all() {
        List<Model.Noise> lines = terms.model().all(Model.Noise.class);
        return terms.model().all(Model.Transition.class).stream()
                .map(transition -> reaction(transition, lines))
                .toList();
    }

    private Reaction reaction(Model.Transition transition, List<Model.Noise> lines) {
        Expr plain = terms.rate(transition);
        Expr rate = plain.substitute(shifted);
        SortedMap<Integer, Expr> noise = new TreeMap<>();
        for (int n = 0; n < lines.size(); n++) {
            String target = lines.get(n).on().name();
            boolean own = target.equals(transition.name());
            if (lines.get(n).correlationTime() != null) {
                rate = own ? add(rate, amounts.get(n)) : rate;
            } else if (own || terms.scope().is(target, Model.Parameter.class)) {
                Expr slope = own ? ONE : Derivative.of(plain, target).substitute(shifted);
                noise.merge(sources.ofLine(n), multiply(amounts.get(n), slope), Exprs::add);
            }
        }
        return new Reaction(
                transition.name(), terms.stoichiometry(transition), rate, sources.decorrelate(SparseVector.of(noise)));
    }
}
