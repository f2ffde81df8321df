package driftlab.experiment;

import static driftlab.experiment.PointCheck.shown;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.symbol;

import driftlab.equation.Equation;
import driftlab.equation.NoiseSources;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.expr.Truth;
import driftlab.model.Model;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** What a model's own lines ask of every point. */
record ModelChecks(VariantModel variantModel, Equation equation) {
    /** The checks whose failure makes other faults follow: require lines, and domains. */
    Stream<PointCheck> premises() {
        return Stream.concat(
                variantModel.model().all(Model.Require.class).stream().map(this::requirement),
                declaredStates().map(ModelChecks::domain));
    }

    Stream<PointCheck> others() {
        Model model = variantModel.model();
        List<PointCheck> checks = new ArrayList<>();
        model.all(Model.Parameter.class).forEach(line -> checks.add(isNumber(line)));
        declaredStates().forEach(state -> {
            Position at =
                    variantModel.lineOf(state.name(), Experiment.Initial.class).orElse(state.at());
            draws(state.initial(), at).forEach(checks::add);
            checks.add(PointCheck.between(
                    state.initial(),
                    state.low(),
                    state.high(),
                    "the initial value of " + state.name(),
                    "Start it inside its domain.",
                    at));
        });
        draws(equation.bundle(), model.at()).forEach(checks::add);
        equation.events()
                .forEach(event ->
                        draws(Aggregate.bundle(event.expressions()), event.at()).forEach(checks::add));
        equation.delays().forEach(delay -> draws(delay.history(), delay.at()).forEach(checks::add));
        new EventChecks(variantModel, equation).all().forEach(checks::add);
        for (Model.Noise line : model.all(Model.Noise.class)) {
            if (line.correlationTime() != null) {
                String role = "the correlation time";
                checks.add(PointCheck.positive(
                        variantModel.atPoints(line.correlationTime(), role, line.at()), role, line.at()));
            }
        }
        List<Model.Correlate> correlations = model.all(Model.Correlate.class);
        for (Model.Correlate line : correlations) {
            String role = "the correlation";
            checks.add(PointCheck.between(
                    variantModel.atPoints(line.rho(), role, line.at()),
                    number(-1),
                    ONE,
                    role,
                    "Give a number from -1 to 1.",
                    line.at()));
        }
        if (correlations.size() > 1) {
            checks.add(semiDefinite(
                    new NoiseSources(model, variantModel.scope()),
                    correlations.get(correlations.size() - 1).at()));
        }
        return checks.stream();
    }

    /** A longer step cannot follow a coloured noise, and makes most schemes unstable. */
    Stream<PointCheck> stepWithinCorrelationTimes(Expr step, Position at) {
        return variantModel.model().all(Model.Noise.class).stream()
                .flatMap(line -> Stream.ofNullable(line.correlationTime()))
                .distinct()
                .map(written -> {
                    Expr tau = variantModel.atPoints(written, "the correlation time", at);
                    return (parameters, place) -> {
                        double time = tau.evaluate(parameters);
                        if (time > 0 && step.evaluate(parameters) > time) {
                            throw new BadInput(
                                    at,
                                    "the step is longer than the correlation time " + shown(time) + place.get(),
                                    "Use a step well below it, or white noise with calculus: 'stratonovich', which is the limit.");
                        }
                    };
                });
    }

    Stream<PointCheck> draws(Expr e, Position at) {
        Set<String> parameters = variantModel.scope().nameSet(Model.Parameter.class);
        return e.find(Draw.class).stream().map(draw -> {
            if (draw.contains(node -> node instanceof Call
                    || node instanceof Slot
                    || (node instanceof Symbol symbol && !parameters.contains(symbol.name())))) {
                throw new BadInput(
                        at,
                        draw + " is drawn once, before a path starts, so it can use only parameters",
                        "Scale a standard draw instead, as in x * normal(0, 1).");
            }
            return PointCheck.distribution(draw, at);
        });
    }

    private Stream<StateVariable> declaredStates() {
        return equation.states().stream().filter(state -> !state.coloured() && !state.isOfHistory());
    }

    private PointCheck requirement(Model.Require line) {
        Expr condition = variantModel.atPoints(line.condition(), "the requirement", line.at());
        return (parameters, place) -> {
            if (!Truth.holds(condition.evaluate(parameters))) {
                String here = condition.find(Symbol.class).stream()
                        .map(s -> s + " = " + shown(s.evaluate(parameters)))
                        .collect(Collectors.joining(", "));
                throw new BadInput(
                        line.at(),
                        "requirement not met" + place.get() + ": " + line.message(),
                        line.condition() + " is false" + (here.isEmpty() ? "." : " for " + here + "."));
            }
        };
    }

    private static PointCheck isNumber(Model.Parameter line) {
        return (parameters, place) -> {
            if (Double.isNaN(symbol(line.name()).evaluate(parameters))) {
                throw new BadInput(
                        line.at(),
                        "'" + line.name() + "' is not a number" + place.get(),
                        "Look for 0/0, or the root or logarithm of a negative number.");
            }
        };
    }

    private static PointCheck domain(StateVariable state) {
        if (state.low().isDrawn() || state.high().isDrawn()) {
            throw new BadInput(state.at(), "a bound of " + state.name() + " holds a draw", "Use parameters only.");
        }
        return (parameters, place) -> {
            double low = state.low().evaluate(parameters);
            double high = state.high().evaluate(parameters);
            if (!(low < high) || state.hasLow() != Double.isFinite(low) || state.hasHigh() != Double.isFinite(high)) {
                throw new BadInput(
                        state.at(),
                        "[" + shown(low) + ", " + shown(high) + "] is no domain for " + state.name() + place.get(),
                        "The lower bound must be below the upper one, and only the word infinity leaves a side open.");
            }
        };
    }

    private static PointCheck semiDefinite(NoiseSources sources, Position at) {
        int[] correlated = sources.correlated();
        int size = correlated.length;
        return (parameters, place) -> {
            double[][] matrix = new double[size][size];
            IntStream.range(0, size)
                    .forEach(i -> Arrays.setAll(
                            matrix[i],
                            j -> sources.correlation(correlated[i], correlated[j])
                                    .evaluate(parameters)));
            if (size > 0
                    && Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(rho -> Math.abs(rho) <= 1)) {
                double least = Arrays.stream(
                                new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues())
                        .min()
                        .orElseThrow();
                if (least < -1e-12) {
                    throw new BadInput(
                            at,
                            "the correlation matrix is not positive semi-definite" + place.get()
                                    + ": it has the eigenvalue " + shown(least),
                            "No noises can have these correlations all at once. Weaken one of them.");
                }
            }
        };
    }
}
