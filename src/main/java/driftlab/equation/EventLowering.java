package driftlab.equation;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;

import driftlab.expr.Aggregate;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.model.BoundaryRule;
import driftlab.model.HistoryStates;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.model.Trigger;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns a model's events and its Poisson transitions into {@link Event}s.
 *
 * @param shifted puts in what each parameter with a coloured noise becomes
 */
record EventLowering(NoiseFreeTerms terms, List<StateVariable> states, UnaryOperator<Expr> shifted) {

    /** The model without the transitions that fire in whole events. */
    static Model continuousPart(Model model, Scope scope) {
        Set<String> whole = poissonNames(model);
        for (Model.PoissonNoise line : model.all(Model.PoissonNoise.class)) {
            String name = line.on().name();
            if (scope.names().contains(name) && !scope.is(name, Model.Transition.class)) {
                throw new BadInput(
                        line.at(),
                        "Poisson noise needs a transition, and '" + Sites.arrayOf(name) + "' is none",
                        "For jumps of a state, write: event 'jump', rate: 1, set: [x: x + 1]");
            }
            scope.require(
                    name, Model.Transition.class, "transition", line.on().at().orElse(line.at()));
        }
        if (whole.isEmpty() && model.all(Model.Event.class).isEmpty()) {
            return model;
        }
        Set<String> inRates = Aggregate.bundle(Stream.concat(
                        model.all(Model.Transition.class).stream()
                                .filter(line -> whole.contains(line.name()))
                                .map(line -> scope.formula(line.rate(), line.at())),
                        model.all(Model.Event.class).stream()
                                .filter(line -> line.trigger() instanceof Trigger.Rate)
                                .map(line -> scope.formula(
                                        line.trigger().expressions().get(0), line.at()))))
                .find(Symbol.class)
                .stream()
                .map(Symbol::name)
                .collect(Collectors.toSet());
        for (Model.Noise line : model.all(Model.Noise.class)) {
            String name = line.on().name();
            if (whole.contains(name)) {
                throw new BadInput(
                        line.at(),
                        "'" + Sites.arrayOf(name) + "' has Poisson noise, and so can have no other",
                        "Keep one of the two lines, or set them side by side in two variants.");
            }
            if (line.correlationTime() == null && scope.is(name, Model.Parameter.class) && inRates.contains(name)) {
                throw new BadInput(
                        line.at(),
                        "white noise on '" + Sites.arrayOf(name)
                                + "' has no meaning in the rate of whole events, which it would make negative",
                        "Add correlationTime:, and keep the rate above 0.");
            }
        }
        return new Model(
                model.name(),
                model.statements().stream()
                        .filter(line ->
                                !(line instanceof Model.Transition transition && whole.contains(transition.name())))
                        .toList(),
                model.at());
    }

    /** In the order of their lines. */
    List<Event> all() {
        Set<String> whole = poissonNames(terms.model());
        List<Event> events = new ArrayList<>();
        Problems problems = new Problems();
        for (Statement line : terms.model().statements()) {
            if (line instanceof Model.Event event) {
                problems.collect(() -> events.add(ofEvent(event)));
            } else if (line instanceof Model.Transition transition) {
                if (whole.contains(transition.name())) {
                    ofTransition(transition).ifPresent(events::add);
                } else {
                    counter(transition.name())
                            .ifPresent(
                                    counter -> problems.add(
                                            states.get(counter).at(),
                                            "'" + Sites.arrayOf(transition.name())
                                                    + "' flows, and so has no firings to count",
                                            "Give it noise with law: 'poisson', or count its flow with a state of your own in change:."));
                }
            }
        }
        problems.throwIfAny();
        return events;
    }

    private static Set<String> poissonNames(Model model) {
        return model.all(Model.PoissonNoise.class).stream()
                .map(line -> line.on().name())
                .collect(Collectors.toSet());
    }

    private Optional<Event> ofTransition(Model.Transition transition) {
        SortedMap<Integer, Expr> changes = new TreeMap<>();
        terms.stoichiometry(transition)
                .entries()
                .forEach(entry -> changes.put(entry.index(), shifted.apply(entry.value())));
        Expr allowed = changes.entrySet().stream()
                .flatMap(change -> Stream.of(Side.values())
                        .map(side -> allows(states.get(change.getKey()), side, change.getValue())))
                .filter(condition -> !condition.is(1))
                .reduce(Exprs::and)
                .orElse(ONE);
        counter(transition.name()).ifPresent(counter -> changes.put(counter, ONE));
        List<Event.Reset> resets = changes.entrySet().stream()
                .map(change -> new Event.Reset(
                        change.getKey(), add(states.get(change.getKey()).symbol(), change.getValue())))
                .toList();
        return Optional.of(new Event(
                        transition.name(),
                        new Trigger.Rate(choose(allowed, shifted.apply(terms.rate(transition)), ZERO)),
                        resets,
                        List.of(),
                        SparseVector.of(changes),
                        transition.at()))
                .filter(Event::isTransition);
    }

    /** A rule holds back a transition that would cross its bound, or that would move an absorbed state. */
    private static Expr allows(StateVariable state, Side side, Expr change) {
        BoundaryRule rule = state.rule(side);
        Expr bound = side.bound(state);
        if (rule == null || abs(bound).equals(INFINITY)) {
            return ONE;
        }
        if (rule == BoundaryRule.ABSORB) {
            return side == Side.LOWER ? less(bound, state.symbol()) : less(state.symbol(), bound);
        }
        Expr after = add(state.symbol(), change);
        return less(ZERO, multiply(side.inward(), change)).is(1)
                ? ONE
                : side == Side.LOWER ? lessOrEqual(bound, after) : lessOrEqual(after, bound);
    }

    private Event ofEvent(Model.Event line) {
        Scope scope = terms.scope();
        List<Event.FreshDraw> draws = new ArrayList<>();
        Map<Long, Slot> slots = new HashMap<>();
        Rewriter naming = new Rewriter((e, inner) -> {
            if (!(e instanceof Draw draw && line.freshDraws().contains(draw.id()))) {
                return e.map(inner);
            }
            if (!slots.containsKey(draw.id())) {
                draws.add(new Event.FreshDraw(draw.law(), inner.apply(draw.first()), inner.apply(draw.second())));
                slots.put(draw.id(), Event.drawn(draws.size() - 1));
            }
            return Objects.requireNonNull(slots.get(draw.id()));
        });
        Map<Integer, Event.Reset> resets = new LinkedHashMap<>();
        for (Model.Change change : line.set()) {
            Position at = change.state().at().orElse(line.at());
            int state = terms.index(change.state().name(), at);
            if (resets.put(
                            state,
                            new Event.Reset(state, naming.apply(shifted.apply(scope.formula(change.amount(), at)))))
                    != null) {
                throw new BadInput(at, "this event sets " + change.state() + " twice", "Keep one of the two values.");
            }
        }
        counter(line.name())
                .ifPresent(counter -> resets.put(
                        counter,
                        new Event.Reset(counter, add(states.get(counter).symbol(), ONE))));
        Trigger trigger = line.trigger()
                .map(part -> line.trigger() instanceof Trigger.At
                        ? scope.fixedInTime(part, "the time of an event", line.at())
                        : shifted.apply(scope.formula(part, line.at())));
        return new Event(
                line.name(), trigger, List.copyOf(resets.values()), List.copyOf(draws), SparseVector.EMPTY, line.at());
    }

    private Optional<Integer> counter(String event) {
        return Optional.of(terms.stateNames().indexOf(HistoryStates.counterOf(event)))
                .filter(index -> index >= 0);
    }
}
