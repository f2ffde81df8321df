package driftlab.model;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds a model's {@link Exchange}s.
 *
 * @param amounts for each noise line its intensity, times its process if it is coloured
 * @param shifted what each parameter with a coloured noise becomes
 */
record Exchanges(Flows flows, Sources sources, List<Expr> amounts, Map<String, Expr> shifted) {
    List<Exchange> among(List<Variable> states) {
        List<Exchange> exchanges = new ArrayList<>();
        for (Model.Transition transition : flows.model().all(Model.Transition.class)) {
            List<Expr> direction = new ArrayList<>(Collections.nCopies(states.size(), ZERO));
            Flows.addTo(direction, flows.direction(transition), ONE);
            List<Variable> moved = IntStream.range(0, states.size())
                    .filter(i -> !direction.get(i).is(0))
                    .mapToObj(states::get)
                    .toList();
            if (moved.size() > 1 && moved.stream().anyMatch(Variable::hasBound)) {
                exchanges.add(exchange(transition, List.copyOf(direction)));
            }
        }
        return List.copyOf(exchanges);
    }

    private Exchange exchange(Model.Transition transition, List<Expr> direction) {
        List<Model.Noise> lines = flows.model().all(Model.Noise.class);
        Expr rate = flows.rate(transition).substitute(shifted);
        Expr[] noise = new Expr[sources.size()];
        Arrays.fill(noise, ZERO);
        for (int n = 0; n < lines.size(); n++) {
            String target = lines.get(n).on().name();
            boolean own = target.equals(transition.name());
            if (lines.get(n).correlationTime() != null) {
                rate = own ? add(rate, amounts.get(n)) : rate;
            } else if (own || flows.scope().is(target, Model.Parameter.class)) {
                Expr slope = own
                        ? ONE
                        : Derivative.of(flows.rate(transition), target).substitute(shifted);
                noise[sources.ofLine(n)] = add(noise[sources.ofLine(n)], multiply(amounts.get(n), slope));
            }
        }
        return new Exchange(
                direction, rate, sources.decorrelate(new Expr[][] {noise}).get(0));
    }
}
