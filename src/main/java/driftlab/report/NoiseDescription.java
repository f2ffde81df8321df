package driftlab.report;

import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.NoiseSources;
import driftlab.expr.Expr;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.report.math.Tidy;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says where each noise line acts, and what the coloured variables are. */
final class NoiseDescription {
    private NoiseDescription() {}

    static List<String> of(Model model, Equation equation) {
        List<String> sentences = new ArrayList<>();
        Scope scope = new Scope(model.statements());
        NoiseSources sources = new NoiseSources(model, scope);
        List<Model.Noise> noise = model.all(Model.Noise.class);
        // Of many, the first that each line of the script made stands for the rest.
        Map<Object, List<Integer>> alike = IntStream.range(0, noise.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        n -> noise.size() > StateSample.MOST_IN_FULL
                                ? (Object) noise.get(n).at()
                                : n,
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<Integer> group :
                alike.values().stream().limit(StateSample.MOST_IN_FULL).toList()) {
            int n = group.get(0);
            Model.Noise line = noise.get(n);
            String target = line.on().name();
            String kind = scope.is(target, Model.State.class)
                    ? "state"
                    : scope.is(target, Model.Parameter.class) ? "parameter" : "transition";

            sentences.add(
                    Differential.Of.motion(equation, sources.ofLine(n)).text().substring(1) + " acts on the " + kind
                            + " " + target
                            + (line.correlationTime() != null
                                    ? " as coloured noise."
                                    : line.stratonovich()
                                            ? " in Stratonovich's sense; the drift holds the correction to Itô's."
                                            : ".")
                            + (group.size() == 1
                                    ? ""
                                    : " That line places " + Prose.count(group.size(), "noise")
                                            + (line.source() == null ? ", each with its own Brownian motion." : ".")));
        }
        for (int i : StateSample.of(equation).shown()) {
            if (equation.states().get(i).coloured()) {
                Expr tau = divide(
                        negate(symbol(equation.names().get(i))),
                        equation.drift().get(i));
                sentences.add(equation.names().get(i)
                        + " stands for dW/dt: a stationary Ornstein–Uhlenbeck process with correlation time "
                        + Tidy.of(tau) + " and variance " + Tidy.of(divide(number(0.5), tau)) + ".");
            }
        }
        return sentences;
    }
}
