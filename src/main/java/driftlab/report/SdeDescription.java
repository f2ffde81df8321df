package driftlab.report;

import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.equation.ModelLowering;
import driftlab.equation.NoiseSources;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Statement;
import driftlab.report.math.Latex;
import driftlab.report.math.MathMl;
import driftlab.report.math.Tidy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * A model's Itô equation as people write it. Correlated sources stay as they were declared, with their correlations
 * beside them, where the simulation mixes independent ones.
 */
public final class SdeDescription {

    private final Equation equation;
    private final StateSample sample;
    private final List<Differential> lines = new ArrayList<>();

    /** The equation must be the model's. */
    public SdeDescription(Model model, Equation equation) {

        this.equation = equation;
        sample = StateSample.of(equation);
        List<Statement> uncorrelated = new ArrayList<>(model.statements());
        uncorrelated.removeIf(Model.Correlate.class::isInstance);
        boolean correlated = uncorrelated.size() < model.statements().size();
        Equation plain = correlated ? ModelLowering.of(new Model(model.name(), uncorrelated, model.at())) : equation;
        for (int i : sample.shown().stream()
                .filter(state -> !equation.states().get(state).isOfHistory())
                .toList()) {
            List<Differential.Term> terms = new ArrayList<>();
            term(terms, equation.drift().get(i), Differential.Of.TIME);
            for (SparseVector.Entry g : plain.diffusion().row(i).entries()) {
                term(terms, g.value(), Differential.Of.motion(equation, g.index()));
            }
            jumps(terms, i);
            lines.add(new Differential(
                    List.of(new Differential.Of(equation.names().get(i), "")), terms));
        }
        if (correlated) {
            correlations(new NoiseSources(model, new Scope(model.statements())));
        }
    }

    /** N counts the firings of an event, and the jump of one that draws is J. */
    private void jumps(List<Differential.Term> terms, int state) {
        for (Event event : equation.events()) {
            event.resets().stream()
                    .filter(reset -> reset.state() == state && terms.size() < StateSample.MOST_IN_FULL)
                    .forEach(reset -> term(
                            terms,
                            reset.value().contains(Slot.class::isInstance)
                                    ? Exprs.symbol("J_" + event.declaredName())
                                    : Exprs.subtract(
                                            reset.value(),
                                            equation.states().get(state).symbol()),
                            new Differential.Of("N", event.name())));
        }
    }

    private void correlations(NoiseSources sources) {
        int[] correlated = sources.correlated();
        for (int j : correlated) {
            for (int k : Arrays.stream(correlated)
                    .filter(other -> other > j && lines.size() < 2 * StateSample.MOST_IN_FULL)
                    .toArray()) {
                List<Differential.Term> terms = new ArrayList<>();
                term(terms, sources.correlation(j, k), Differential.Of.TIME);
                if (!terms.isEmpty()) {
                    lines.add(new Differential(
                            List.of(Differential.Of.motion(equation, j), Differential.Of.motion(equation, k)), terms));
                }
            }
        }
    }

    private static void term(List<Differential.Term> terms, Expr coefficient, Differential.Of of) {
        Expr readable = Tidy.of(coefficient);
        if (!readable.is(0)) {
            terms.add(Differential.Term.of(readable, of));
        }
    }

    StateSample sample() {
        return sample;
    }

    /** One line for each term of a long equation. */
    public List<String> text() {
        List<String> text = new ArrayList<>();
        for (Differential line : lines) {
            List<String> parts = line.texts();
            String whole = String.join(" ", parts);
            String indent = " ".repeat(parts.get(0).length() + 1);
            for (int i = 1; i < parts.size() && whole.length() > 100; i++) {
                text.add((i == 1 ? parts.get(0) + " " : indent) + parts.get(i));
            }
            text.addAll(whole.length() > 100 ? List.of() : List.of(whole));
        }
        return text;
    }

    /** An align* environment. */
    public String latex() {
        StringJoiner rows = new StringJoiner(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n");
        for (Differential line : lines) {
            List<String> parts = line.set(Latex.NOTATION);
            boolean isLong = String.join(" ", line.texts()).length() > 130;
            rows.add("  " + parts.get(0) + " &"
                    + String.join(isLong ? " \\\\\n    &\\quad " : " ", parts.subList(1, parts.size())));
        }
        return rows.toString();
    }

    /** Each term is a math element of its own, so that a narrow screen can break the line between them. */
    public String html() {
        StringBuilder html = new StringBuilder("<div class=\"equations\">\n");
        for (Differential line : lines) {
            html.append("<p>");
            for (String part : line.set(MathMl.NOTATION)) {
                html.append("<math displaystyle=\"true\">").append(part).append("</math><wbr>");
            }
            html.append("</p>\n");
        }
        return html.append("</div>\n").toString();
    }
}
