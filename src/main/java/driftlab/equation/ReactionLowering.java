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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a model's transitions into {@link Reaction}s.
 *
 * @param amounts for each noise line its intensity, times its process if it is coloured
 * @param shifted puts in what each parameter with a coloured noise becomes
 */
record ReactionLowering(NoiseFreeTerms terms, NoiseSources sources, List<Expr> amounts, UnaryOperator<Expr> shifted) {
    List<Reaction> all() {
        List<Model.Noise> lines = terms.model().all(Model.Noise.class);
        Map<String, List<Integer>> byTarget = IntStream.range(0, lines.size())
                .boxed()
                .collect(Collectors.groupingBy(n -> lines.get(n).on().name()));
        Set<String> parameters = byTarget.keySet().stream()
                .filter(name -> terms.scope().is(name, Model.Parameter.class))
                .collect(Collectors.toSet());
        return terms.model().all(Model.Transition.class).stream()
                .map(transition -> reaction(
                        transition,
                        lines,
                        Stream.concat(
                                        Stream.of(transition.name()),
                                        terms.rate(transition).symbolsAmong(parameters).stream())
                                .flatMap(target -> byTarget.getOrDefault(target, List.of()).stream())
                                .sorted()
                                .toList()))
                .toList();
    }

    /** {@code bearing} lists the lines that act on the transition, or on a parameter of its rate. */
    private Reaction reaction(Model.Transition transition, List<Model.Noise> lines, List<Integer> bearing) {
        Expr plain = terms.rate(transition);
        Expr rate = shifted.apply(plain);
        SortedMap<Integer, Expr> noise = new TreeMap<>();
        for (int n : bearing) {
            String target = lines.get(n).on().name();
            boolean own = target.equals(transition.name());
            if (lines.get(n).correlationTime() != null) {
                rate = own ? add(rate, amounts.get(n)) : rate;
            } else {
                Expr slope = own ? ONE : shifted.apply(Derivative.of(plain, target));
                noise.merge(sources.ofLine(n), multiply(amounts.get(n), slope), Exprs::add);
            }
        }
        return new Reaction(
                transition.name(), terms.stoichiometry(transition), rate, sources.decorrelate(SparseVector.of(noise)));
    }
}
