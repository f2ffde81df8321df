package driftlab.task;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.number;

import driftlab.data.SampleValues;
import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.fit.FitPlan;
import driftlab.fit.Input;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.support.Prose;
import driftlab.support.Sorted;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a script that draws the long run of a fitted model. */
final class FittedScript {
    private static final int LONGEST_NAME = 28;

    private FittedScript() {}

    /** {@code source} is the script that declares the model, as seen from the result folder. */
    static String of(FitPlan plan, String source) {
        List<String> lines = new ArrayList<>(
                List.of("model " + Prose.literal(plan.fit().model().name())));
        plan.inputs()
                .forEach(input -> lines.add(
                        "parameters " + input.name() + ": " + number(new SampleValues(input.values()).quantile(0.5))));
        for (Statement statement : plan.lines()) {
            if (statement instanceof Statement.Named line) {
                String word = line instanceof Model.Parameter
                        ? "parameters "
                        : line instanceof Model.Define ? "define " : "set ";
                lines.add(word + line.name() + ": " + line.value());
            }
        }
        Equation equation = plan.predictor().equation();
        StateVariable state = equation.states().get(0);
        if (equation.size() == 1 && state.hasLow() && state.hasHigh()) {
            lines.add("initial " + state.name() + ": " + divide(add(state.low(), state.high()), number(2)));
        }
        String quantity = plan.observe().quantity().name();
        lines.add("derive longRunMean: stationaryMean(" + quantity + "), withoutNoise: equilibrium(" + quantity + ")");
        lines.add("derive longRunLow: stationaryQuantile(" + quantity + ", 0.05), longRunHigh: stationaryQuantile("
                + quantity + ", 0.95)");
        if (!plan.inputs().isEmpty()) {
            lines.addAll(figure(plan.inputs().get(0), quantity));
        }
        String name = plan.name()
                .codePoints()
                .limit(LONGEST_NAME)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        return "// The long run of the fitted model. estimates.yaml gives it the estimates.\ninclude "
                + Prose.literal(source)
                + "\n\nexperiment(" + Prose.literal(name + "-fitted") + ") {\n"
                + lines.stream().map(line -> "    " + line + "\n").collect(Collectors.joining()) + "}\n";
    }

    private static List<String> figure(Input input, String quantity) {
        double[] values = Sorted.distinct(input.values());
        String x = input.name();
        return values.length < 2
                ? List.of()
                : List.of(
                        "sweep " + x + ": linspace(" + number(values[0]) + ", " + number(values[values.length - 1])
                                + ", 200)",
                        "output {",
                        "    figure('fitted', x: "
                                + Prose.literal(input.written().toString()) + ", y: " + Prose.literal(quantity) + ") {",
                        "        band x: " + x
                                + ", low: longRunLow, high: longRunHigh, label: '90% of the stationary law'",
                        "        line x: " + x + ", y: longRunMean, label: 'stationary mean'",
                        "        line x: " + x + ", y: withoutNoise, label: 'without noise'",
                        "    }",
                        "}");
    }
}
