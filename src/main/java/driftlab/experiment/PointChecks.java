package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Call;
import driftlab.expr.Decimals;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.measure.Window;
import driftlab.model.Equation;
import driftlab.model.Model;
import driftlab.model.Sources;
import driftlab.model.Statement;
import driftlab.model.Variable;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** Checks the values at every point of a design. Each check reports the first point at which it fails. */
final class PointChecks {
    /** A check at one point, given the parameters and the words that name the point. */
    private interface Check {
        void at(Map<String, Double> values, Supplier<String> place);
    }

    /** How far into its tails a normal draw is followed. */
    private static final double RARE = 1e-9;

    private final Setting setting;
    private final List<Check> requirements = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();

    PointChecks(Setting setting, Equation equation, Readout readout, Timing timing) {
        this.setting = setting;
        addRequirements();
        addTiming(timing);
        equation.states().stream().filter(state -> !state.coloured()).forEach(this::addState);
        addNoise();
        Position fallback = setting.model().at();
        Stream.concat(equation.drift().stream(), equation.diffusion().stream().flatMap(List::stream))
                .forEach(e -> addDraws(e, fallback));
        measureCalls(readout)
                .distinct()
                .forEach(call -> addMeasure(call, timing.until(), call.at().orElse(fallback)));
        readout.columns()
                .forEach(column -> addDraws(column.value(), lineOf(column.name(), Experiment.Measure.class, fallback)));
        Stream.concat(readout.quantities().stream().map(Quantity::formula), readout.overalls().stream())
                .flatMap(e -> e.find(Call.class).stream())
                .filter(call -> call.form() == Form.QUANTILE
                        && !call.argument(1)
                                .contains(node ->
                                        node instanceof Symbol s && s.name().startsWith("#")))
                .forEach(call -> addRange(
                        call.argument(1),
                        ZERO,
                        ONE,
                        "a quantile's probability",
                        "Give a number from 0 to 1.",
                        call.at()));
    }

    static Stream<Call> measureCalls(Readout readout) {
        return Stream.concat(
                        readout.columns().stream().map(Column::value),
                        readout.recorded().stream().map(Experiment.Recorded::value))
                .flatMap(e -> e.find(Call.class).stream())
                .filter(call -> call.form().kind() == Form.Kind.MEASURE);
    }

    /** The times that a measure names. */
    static List<Expr> times(Call measure) {
        return measure.form() == Form.AT
                ? List.of(measure.argument(0))
                : Stream.of("from", "until")
                        .flatMap(name -> measure.option(name).stream())
                        .toList();
    }

    static void requireLaw(Draw draw, double first, double second, Position at, Supplier<String> place) {
        if (!draw.law().accepts(first, second)) {
            throw new BadInput(
                    at,
                    draw.law().spelling() + "(" + shown(first) + ", " + shown(second) + ") is no distribution"
                            + place.get(),
                    switch (draw.law()) {
                        case UNIFORM -> "Give two finite ends, the lower first.";
                        case NORMAL -> "Give a finite mean, and an sd that is not negative.";
                        case INTEGERS -> "Give two whole numbers, the lower first.";
                    });
        }
    }

    String place(Design design, int point) {
        return design.names().isEmpty()
                ? setting.inVariant().replaceFirst(" of", " in")
                : " at " + design.describe(point) + setting.inVariant();
    }

    void run(Design design, List<String> warnings) {
        List<Model.Warn> doubts = setting.model().all(Model.Warn.class);
        List<Expr> conditions = doubts.stream()
                .map(warn -> setting.atPoints(warn.condition(), "the warning", warn.at()))
                .toList();
        int[] counts = new int[doubts.size()];
        int[] first = new int[doubts.size()];
        Problems problems = new Problems();
        for (int n = 0; n < design.size(); n++) {
            int point = n;
            Map<String, Double> values = setting.parameters().given(design.at(point));
            Supplier<String> place = () -> place(design, point);
            // Where a requirement fails, other faults only follow from it.
            if (!requirements.removeIf(check -> fails(check, values, place, problems))) {
                checks.removeIf(check -> fails(check, values, place, problems));
            } else {
                checks.clear();
            }
            for (int i = 0; i < doubts.size(); i++) {
                if (conditions.get(i).evaluate(values) != 0 && counts[i]++ == 0) {
                    first[i] = point;
                }
            }
        }
        problems.throwIfAny();
        for (int i = 0; i < doubts.size(); i++) {
            if (counts[i] > 0) {
                warnings.add(doubts.get(i).message()
                        + (counts[i] > 1 ? ": at " + counts[i] + " points, first" : "")
                        + place(design, first[i]));
            }
        }
    }

    private static boolean fails(Check check, Map<String, Double> values, Supplier<String> place, Problems problems) {
        try {
            check.at(values, place);
            return false;
        } catch (BadInput bad) {
            bad.problems().forEach(problem -> problems.add(problem.at(), problem.cause(), problem.suggestion()));
            return true;
        }
    }

    private void addRequirements() {
        for (Model.Require line : setting.model().all(Model.Require.class)) {
            Expr condition = setting.atPoints(line.condition(), "the requirement", line.at());
            requirements.add((values, place) -> {
                if (!(Math.abs(condition.evaluate(values)) > 0)) {
                    String here = condition.find(Symbol.class).stream()
                            .map(s -> s + " = " + shown(s.evaluate(values)))
                            .collect(Collectors.joining(", "));
                    throw new BadInput(
                            line.at(),
                            "requirement not met" + place.get() + ": " + line.message(),
                            line.condition() + " is false" + (here.isEmpty() ? "." : " for " + here + "."));
                }
            });
        }
        for (Model.Parameter line : setting.model().all(Model.Parameter.class)) {
            checks.add((values, place) -> {
                if (Double.isNaN(symbol(line.name()).evaluate(values))) {
                    throw new BadInput(
                            line.at(),
                            "'" + line.name() + "' is not a number" + place.get(),
                            "Look for 0/0, or the root or logarithm of a negative number.");
                }
            });
        }
    }

    private void addTiming(Timing timing) {
        for (Experiment.Time line : Statement.last(setting.statements(), Experiment.Time.class).stream()
                .toList()) {
            addPositive(timing.until(), "the end time", line.at());
            if (timing.hasStep()) {
                addPositive(timing.step(), "the step", line.at());
            }
        }
    }

    private void addState(Variable state) {
        Position at = lineOf(state.name(), Experiment.Initial.class, state.at());
        if (state.low().contains(Draw.class::isInstance) || state.high().contains(Draw.class::isInstance)) {
            throw new BadInput(state.at(), "a bound of " + state.name() + " holds a draw", "Use parameters only.");
        }
        requirements.add((values, place) -> {
            double low = state.low().evaluate(values);
            double high = state.high().evaluate(values);
            if (!(low < high) || state.hasLow() != Double.isFinite(low) || state.hasHigh() != Double.isFinite(high)) {
                throw new BadInput(
                        state.at(),
                        "[" + shown(low) + ", " + shown(high) + "] is no domain for " + state.name() + place.get(),
                        "The lower bound must be below the upper one, and only the word infinity leaves a side open.");
            }
        });
        addDraws(state.initial(), at);
        addRange(
                state.initial(),
                state.low(),
                state.high(),
                "the initial value of " + state.name(),
                "Start it inside its domain.",
                at);
    }

    private void addNoise() {
        for (Model.Noise line : setting.model().all(Model.Noise.class)) {
            if (line.correlationTime() != null) {
                addPositive(
                        setting.atPoints(line.correlationTime(), "the correlation time", line.at()),
                        "the correlation time",
                        line.at());
            }
        }
        List<Model.Correlate> lines = setting.model().all(Model.Correlate.class);
        for (Model.Correlate line : lines) {
            addRange(
                    setting.atPoints(line.rho(), "the correlation", line.at()),
                    number(-1),
                    ONE,
                    "the correlation",
                    "Give a number from -1 to 1.",
                    line.at());
        }
        if (lines.size() > 1) {
            Sources sources = new Sources(setting.model(), setting.scope());
            checks.add((values, place) -> {
                int size = sources.names().size();
                double[][] matrix = new double[size][size];
                IntStream.range(0, size)
                        .forEach(i -> Arrays.setAll(
                                matrix[i], j -> sources.correlation(i, j).evaluate(values)));
                boolean inRange =
                        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(rho -> Math.abs(rho) <= 1);
                double least = inRange
                        ? Arrays.stream(new EigenDecomposition(MatrixUtils.createRealMatrix(matrix))
                                        .getRealEigenvalues())
                                .min()
                                .orElseThrow()
                        : 0;
                if (least < -1e-12) {
                    throw new BadInput(
                            lines.get(lines.size() - 1).at(),
                            "the correlation matrix is not positive semi-definite" + place.get()
                                    + ": it has the eigenvalue " + shown(least),
                            "No noises can have these correlations all at once. Weaken one of them.");
                }
            });
        }
    }

    private void addMeasure(Call call, Expr end, Position at) {
        for (Expr time : times(call)) {
            addRange(
                    time,
                    ZERO,
                    end,
                    "the time in " + call.form().spelling() + "()",
                    "Measure between 0 and the end time, or run for longer.",
                    at);
        }
        if (call.option("from").isPresent() || call.option("until").isPresent()) {
            Expr length = subtract(
                    call.option("until").orElse(end), call.option("from").orElse(ZERO));
            addPositive(length, "the time between from: and until:", at);
        }
        call.option("factor")
                .ifPresent(factor -> addRange(
                        factor,
                        ONE,
                        number(Double.POSITIVE_INFINITY),
                        "the factor",
                        "Give a factor of 1 or more.",
                        at));
    }

    private void addDraws(Expr e, Position at) {
        for (Draw draw : e.find(Draw.class)) {
            if (draw.children().stream()
                    .anyMatch(child -> child.find(Symbol.class).stream()
                                    .anyMatch(s -> !setting.scope().is(s.name(), Model.Parameter.class))
                            || child.contains(Call.class::isInstance))) {
                throw new BadInput(
                        at,
                        draw + " is drawn once, before a path starts, so it can use only parameters",
                        "Scale a standard draw instead, as in x * normal(0, 1).");
            }
            checks.add((values, place) ->
                    requireLaw(draw, value(draw.first(), values, 0.5), value(draw.second(), values, 0.5), at, place));
        }
    }

    private void addPositive(Expr e, String role, Position at) {
        checks.add((values, place) -> {
            double value = value(e, values, 0.5);
            if (!(value > 0 && Double.isFinite(value))) {
                throw new BadInput(at, role + " is " + shown(value) + place.get(), "It must be positive and finite.");
            }
        });
    }

    /** Checks the value, or both extremes of a drawn one. */
    private void addRange(Expr e, Expr low, Expr high, String role, String suggestion, Position at) {
        boolean drawn = Window.isDrawn(e);
        checks.add((values, place) -> {
            for (double chance : drawn ? List.of(RARE, 1 - RARE) : List.of(0.5)) {
                double value = value(e, values, chance);
                boolean lawless = drawn
                        && Double.isNaN(value)
                        && e.find(Draw.class).stream().anyMatch(draw -> Double.isNaN(value(draw, values, chance)));
                double top = high.evaluate(values);
                // A time such as 3 * 0.1 may pass the end time 0.3 by rounding alone.
                double slack = role.startsWith("the time") ? 4 * Math.ulp(top) : 0;
                if (!lawless && !(Double.isFinite(value) && value >= low.evaluate(values) && value <= top + slack)) {
                    throw new BadInput(
                            at,
                            role + (drawn ? " can be " : " is ") + shown(value) + place.get() + ", outside ["
                                    + shown(low.evaluate(values)) + ", " + shown(top) + "]",
                            suggestion);
                }
            }
        });
    }

    private Position lineOf(String name, Class<? extends Statement.Named> kind, Position fallback) {
        return Statement.all(setting.statements(), kind).stream()
                .filter(line -> line.name().equals(name))
                .map(Statement::at)
                .reduce(fallback, (earlier, later) -> later);
    }

    private static double value(Expr e, Map<String, Double> values, double chance) {
        return e.evaluate(leaf -> leaf instanceof Draw draw
                ? draw.law().quantile(value(draw.first(), values, chance), value(draw.second(), values, chance), chance)
                : leaf.evaluate(values));
    }

    private static String shown(double value) {
        return number(Decimals.round(value, 8)).toString();
    }
}
