package driftlab.experiment;

import driftlab.array.Unroller;
import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each derivative the widest difference at which the model still passes its checks. A pilot then narrows it. */
record DifferencePlanner(
        VariantModel variantModel, List<Sizing> sizings, Readout readout, Design design, Timing timing) {
    private static final double WIDEST = 0.125;
    private static final double NARROWEST = 1e-6;

    List<Column> columns(Consumer<String> warnings) {
        Map<String, Expr> widths = new HashMap<>();
        for (Call call : CentralDifference.in(readout.columns().stream())) {
            String parameter = call.argument(1).toString();
            requireFree(call, parameter);
            widths.computeIfAbsent(parameter, key -> width(call, parameter));
            if (!isUsed(call, parameter)) {
                warnings.accept("The derivative of " + call.argument(0) + " in " + parameter
                        + " is 0, as neither the model nor that measure uses " + parameter);
            }
        }
        return readout.columns().stream()
                .map(column -> column.with(CentralDifference.replaced(
                        column.value(),
                        call -> CentralDifference.withWidth(
                                call,
                                Objects.requireNonNull(
                                        widths.get(call.argument(1).toString()))))))
                .toList();
    }

    private void requireFree(Call call, String parameter) {
        Sizing largest = sizings.get(0);
        Set<String> following = following(parameter);
        boolean startsTime = Statement.all(variantModel.statements(), Model.StartTime.class).stream()
                .anyMatch(line -> variantModel
                        .scope()
                        .fixedInTime(line.value(), "the start time", line.at())
                        .dependsOn(following));
        if (startsTime || largest.sites().known().keySet().stream().anyMatch(following::contains)) {
            throw new BadInput(
                    call.at(),
                    "'" + parameter + "' fixes " + (startsTime ? "the start time" : "a size or a site")
                            + ", and so has no derivative",
                    "Compare several of its values in variants.");
        }
        if (!largest.model().parameters().given(design.at(largest.points()[0])).containsKey(parameter)) {
            throw new BadInput(
                    call.at(),
                    "'" + parameter + "' has a value for each site",
                    "Take the derivative in a parameter that its formula uses.");
        }
    }

    private boolean isUsed(Call call, String parameter) {
        Sizing largest = sizings.get(0);
        Equation equation = largest.equation();
        Set<String> following = following(parameter);
        return Stream.of(
                        equation.coefficients(),
                        equation.states().stream()
                                .flatMap(state -> Stream.of(state.initial(), state.low(), state.high())),
                        equation.events().stream().flatMap(Event::expressions),
                        equation.delays().stream().flatMap(delay -> Stream.of(delay.lag(), delay.history())),
                        Stream.of(timing.until(), new Unroller(largest.sites()).one(call.argument(0), call.at())))
                .flatMap(all -> all)
                .anyMatch(e -> e.dependsOn(following));
    }

    /** A parameter, and those whose formulas lead to it. */
    private Set<String> following(String parameter) {
        Map<String, Expr> formulas =
                new HashMap<>(sizings.get(0).model().parameters().formulas());
        formulas.remove(parameter);
        UnaryOperator<Expr> inlining = new Parameters(formulas).inlining();
        return Stream.concat(
                        Stream.of(parameter),
                        formulas.keySet().stream()
                                .filter(name ->
                                        inlining.apply(Exprs.symbol(name)).dependsOn(parameter)))
                .collect(Collectors.toSet());
    }

    private Expr width(Call call, String parameter) {
        Expr scale = CentralDifference.scale(
                parameter,
                sizings.stream()
                        .flatMapToDouble(sizing -> Arrays.stream(sizing.points())
                                .mapToDouble(point -> Exprs.symbol(parameter).evaluate(values(sizing, point))))
                        .summaryStatistics());
        for (double share = WIDEST; ; share /= 4) {
            try {
                // The check of the bias goes twice as far.
                for (double shift : new double[] {-2 * share, 2 * share}) {
                    sizings.forEach(sizing -> checkShifted(sizing, parameter, Exprs.multiply(shift, scale)));
                }
                return Exprs.multiply(share, scale);
            } catch (BadInput beside) {
                if (share < NARROWEST) {
                    throw new BadInput(
                            call.at(),
                            "a derivative needs values of " + parameter + " on both sides, but next to it "
                                    + beside.problems().get(0).cause(),
                            "Move the parameter off the edge of its range. A whole number has no derivative; sweep it.");
                }
            }
        }
    }

    private void checkShifted(Sizing sizing, String parameter, Expr shift) {
        new PointChecks(sizing.model(), sizing.equation(), readout, sizing.columns(), sizing.recorded(), timing)
                .run(design, sizing.points(), point -> {
                    Map<String, Double> fixed = design.at(point);
                    fixed.put(
                            parameter, Exprs.add(Exprs.symbol(parameter), shift).evaluate(values(sizing, point)));
                    return fixed;
                });
    }

    private Map<String, Double> values(Sizing sizing, int point) {
        return sizing.model().parameters().given(design.at(point));
    }
}
