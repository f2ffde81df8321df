package driftlab.report;

import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.support.Prose;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The states that stand for an equation in a description: all of a small one, and of a large one the first of each form.
 *
 * @param shown their indices, rising
 */
public record StateSample(List<Integer> shown, int size, int forms) {
    /** Up to so many things of one kind are listed in full. */
    public static final int MOST_IN_FULL = 24;

    private static final int MOST_FORMS = 8;

    public static StateSample of(Equation equation) {
        if (equation.size() <= MOST_IN_FULL) {
            return new StateSample(
                    IntStream.range(0, equation.size()).boxed().toList(), equation.size(), equation.size());
        }
        Rewriter blanking = new Rewriter((e, inner) ->
                e.children().isEmpty() || e instanceof Aggregate || e instanceof Draw ? symbol("_") : e.map(inner));
        Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
        for (int i = 0; i < equation.size(); i++) {
            StateVariable state = equation.states().get(i);
            String array = state.declaredName().equals(state.name()) ? "" : state.declaredName();
            List<Expr> noise =
                    equation.diffusion().row(i).values().map(blanking).toList();
            firsts.putIfAbsent(
                    List.of(
                            array,
                            state.hasLow(),
                            state.hasHigh(),
                            state.hasRule(),
                            blanking.apply(equation.drift().get(i)),
                            noise),
                    i);
        }
        return new StateSample(firsts.values().stream().limit(MOST_FORMS).toList(), equation.size(), firsts.size());
    }

    public boolean isWhole() {
        return shown.size() == size;
    }

    /** What is left out, as a sentence. */
    public Optional<String> remark() {
        return isWhole()
                ? Optional.empty()
                : Optional.of("There are " + Prose.count(size, "state") + ". "
                        + (forms == shown.size()
                                ? "The equation of each of the others has the form of one of these."
                                : "These are the first of " + Prose.count(forms, "form") + " of equation."));
    }

    /** The lines, or of many the first few and a count of the rest. */
    static List<String> abridged(List<String> lines) {
        return lines.size() <= MOST_IN_FULL
                ? lines
                : Stream.concat(
                                lines.stream().limit(3),
                                Stream.of("... and " + Prose.grouped(lines.size() - 3L) + " more"))
                        .toList();
    }
}
