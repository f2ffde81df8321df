package driftlab.experiment;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the varied parameters that change nothing, as when a noise line of the experiment has replaced their own. */
final class IdleParameters {
    private IdleParameters() {}

    static Stream<String> warnings(Job job, List<Readout> readouts) {
        return job.design().names().stream()
                .filter(name -> IntStream.range(0, readouts.size())
                        .noneMatch(i -> uses(job.cases().get(i), readouts.get(i), name)))
                .map(name -> "'" + name
                        + "' is varied, but no equation or result uses it: its points differ by chance alone.");
    }

    private static boolean uses(Case subject, Readout readout, String name) {
        List<Expr> all = new ArrayList<>(
                List.of(subject.timing().until(), subject.timing().step()));
        subject.forEachExpression((owner, e) -> all.add(e));
        subject.equation().states().forEach(state -> all.addAll(List.of(state.low(), state.high())));
        // To stand alone on an axis is no use.
        readout.quantities().stream()
                .map(Quantity::formula)
                .filter(e -> !e.equals(symbol(name)))
                .forEach(all::add);
        readout.derived().forEach(quantity -> all.add(quantity.formula()));
        return all.stream().anyMatch(e -> subject.parameters().inlined(e).dependsOn(name));
    }
}
