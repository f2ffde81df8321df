package driftlab.experiment;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Delay;
import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.equation.StateVariable;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.model.Model;
import driftlab.model.Trigger;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a model's events, delays and curves ask of every point. */
record EventChecks(VariantModel variantModel, Equation equation) {
    private static final double[] CHANCES = {0.5, 0.137, 0.911};

    Stream<PointCheck> all() {
        List<PointCheck> checks = new ArrayList<>();
        Rewriter atStart = Rewriter.substituting(Stream.concat(
                        equation.states().stream().map(state -> Map.entry(state.name(), state.initial())),
                        Stream.of(Map.entry("t", number(equation.startTime()))))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        for (Event event : equation.events()) {
            event.rate()
                    .map(atStart)
                    .filter(rate -> !rate.isDrawn())
                    .ifPresent(rate -> checks.add(PointCheck.between(
                            rate,
                            number(-1e-12),
                            INFINITY,
                            "the rate of " + event.name() + " at the start",
                            "A rate must be finite, and cannot be negative.",
                            event.at())));
            if (event.trigger() instanceof Trigger.At timed) {
                timed.times()
                        .forEach(time -> checks.add(PointCheck.between(
                                time,
                                number(equation.startTime()),
                                INFINITY,
                                "a time of " + event.name(),
                                "An event cannot fire before the start.",
                                event.at())));
                checks.addAll(
                        timed.repeats()
                                ? List.of(PointCheck.positive(
                                        timed.period(), "the period of " + event.name(), event.at()))
                                : List.of());
            }
            for (Event.Reset reset : event.resets()) {
                StateVariable state = equation.states().get(reset.state());
                if (!state.hasRule() && isFixed(reset.value())) {
                    checks.add(PointCheck.between(
                            reset.value(),
                            state.low(),
                            state.high(),
                            "the value that " + event.name() + " gives to " + state.name(),
                            "Set it inside its domain, or give it a boundary rule.",
                            event.at()));
                }
            }
            event.draws().stream()
                    .filter(draw -> isFixed(draw.first()) && isFixed(draw.second()))
                    .forEach(draw -> checks.add(
                            PointCheck.distribution(new Draw(draw.law(), draw.first(), draw.second(), 0), event.at())));
        }
        equation.delays().stream()
                .collect(Collectors.toMap(Delay::lag, Delay::at, (first, other) -> first, LinkedHashMap::new))
                .forEach((lag, at) -> checks.add(PointCheck.between(
                        lag, ZERO, INFINITY, "the lag", "A lag cannot be negative: delayed(x, 2) is x at t - 2.", at)));
        counts().forEach(state -> checks.add(isWhole(state)));
        for (Model.CurveLine curve : variantModel.model().all(Model.CurveLine.class)) {
            IntStream.range(1, curve.x().size())
                    .mapToObj(k -> subtract(curve.x().get(k), curve.x().get(k - 1)))
                    .filter(gap -> !(gap instanceof Constant))
                    .forEach(gap -> checks.add(PointCheck.positive(
                            variantModel.scope().fixedInTime(gap, "an x of the curve", curve.at()),
                            "the rise in the x of the curve " + curve.name(),
                            curve.at())));
        }
        return checks.stream();
    }

    private boolean isFixed(Expr e) {
        return !e.dependsOn(equation.names()) && !e.dependsOnTime() && !e.contains(Slot.class::isInstance);
    }

    /** The states that change only by transitions of whole sizes. */
    private Stream<StateVariable> counts() {
        Map<Integer, Boolean> whole = new TreeMap<>();
        for (Event event : equation.events()) {
            for (Event.Reset reset : event.resets()) {
                if (event.isTransition()) {
                    whole.merge(
                            reset.state(),
                            event.stoichiometry().get(reset.state()) instanceof Constant size
                                    && size.value() == Math.rint(size.value()),
                            Boolean::logicalAnd);
                }
            }
        }
        return whole.entrySet().stream()
                .filter(each -> each.getValue() && equation.isDiscrete(each.getKey()))
                .map(each -> equation.states().get(each.getKey()));
    }

    private PointCheck isWhole(StateVariable state) {
        Position at = variantModel
                .lineOf(state.declaredName(), Experiment.Initial.class)
                .orElse(state.at());
        return (parameters, place) -> {
            for (double chance : CHANCES) {
                double value = state.initial().evaluate(parameters, draw -> chance);
                if (Double.isFinite(value) && value != Math.rint(value)) {
                    throw new BadInput(
                            at,
                            state.name() + " counts whole events, but "
                                    + (state.initial().isDrawn()
                                            ? "can start at " + PointCheck.shown(value)
                                            : "starts at " + Decimals.exact(value))
                                    + place.get(),
                            "Round it, as in: initial " + state.declaredName()
                                    + ": round(...). For a random start, use integers(a, b) or poisson(mean).");
                }
            }
        };
    }
}
