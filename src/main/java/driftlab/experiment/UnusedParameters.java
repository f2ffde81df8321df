package driftlab.experiment;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the varied parameters that change nothing, as when a noise line of the experiment has replaced their own. */
final class UnusedParameters {
    private UnusedParameters() {}

    static Stream<String> warnings(Job job, List<Readout> readouts) {
        return job.design().names().stream()
                .filter(name -> IntStream.range(0, readouts.size())
                        .noneMatch(i -> uses(job.problems().get(i), readouts.get(i), name)))
                .map(name -> "'" + name
                        + "' is varied, but no equation or result uses it: its points differ by chance alone.");
    }

    private static boolean uses(SdeProblem problem, Readout readout, String name) {
        if (problem.sized().get(0).sites().known().containsKey(name)) {
            return true;
        }
        List<Expr> all = new ArrayList<>(
                List.of(problem.timing().until(), problem.timing().step()));
        problem.unrolled(0).forEachExpression((owner, e) -> all.add(e));
        problem.equation().states().forEach(state -> all.addAll(List.of(state.low(), state.high())));
        readout.rare().forEach(columns -> columns.forEach(column -> all.add(column.value())));
        // To stand alone on an axis is no use.
        readout.quantities().stream()
                .map(Quantity::formula)
                .filter(e -> !e.equals(symbol(name)))
                .forEach(all::add);
        readout.derived().forEach(quantity -> all.add(quantity.formula()));
        UnaryOperator<Expr> inlining = problem.sized().get(0).parameters().inlining();
        return all.stream().anyMatch(e -> inlining.apply(e).dependsOn(name));
    }
}
