package driftlab.equation;

import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.model.BoundaryRule;
import driftlab.model.Definitions;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The noise-free part of a model: its states, and what drift lines and transitions add to each. */
record NoiseFreeTerms(Model model, Scope scope, StateNames stateNames) {
    NoiseFreeTerms(Model model, Scope scope) {
        this(model, scope, new StateNames(scope.names(Model.State.class)));
    }

    List<StateVariable> variables() {
        List<Model.State> states = model.all(Model.State.class);
        if (states.isEmpty()) {
            throw new BadInput(
                    model.at(), "model '" + model.name() + "' has no state", "Declare one: state 'x', initial: 0");
        }
        Map<String, BoundaryRule> lower = new HashMap<>();
        Map<String, BoundaryRule> upper = new HashMap<>();
        for (Statement line : model.statements()) {
            if (line instanceof Model.Boundary boundary) {
                Model.State state = states.get(index(boundary.name(), boundary.at()));
                if (state.low().is(Double.NEGATIVE_INFINITY) && state.high().is(Double.POSITIVE_INFINITY)) {
                    throw new BadInput(
                            boundary.at(),
                            "'" + Sites.arrayOf(state.name()) + "' has no bounds for this rule to act on",
                            "Declare its domain with within: [low, high].");
                }
                lower.put(boundary.name(), boundary.rule());
                upper.put(boundary.name(), boundary.rule());
            } else if (line instanceof Model.BoundaryAtEnd end) {
                Model.State state = states.get(index(end.name(), end.at()));
                if (state.low().is(Double.NEGATIVE_INFINITY)
                        || state.high().is(Double.POSITIVE_INFINITY)
                        || !lower.containsKey(end.name())) {
                    throw new BadInput(
                            end.at(),
                            "a rule for each end needs two bounds and two rules, and '" + Sites.arrayOf(state.name())
                                    + "' lacks one",
                            "For a single bound, give one rule.");
                }
                (end.upper() ? upper : lower).put(end.name(), end.rule());
            }
        }
        Rewriter atStart = Rewriter.binding(Map.of("t", model.startTime()));
        Map<String, Expr> starts = Definitions.inline(states.stream()
                .map(s -> new Model.Define(s.name(), atStart.apply(scope.formula(s.initial(), s.at())), s.at()))
                .toList());
        return states.stream()
                .map(s -> new StateVariable(
                        s.name(),
                        Objects.requireNonNull(starts.get(s.name())),
                        scope.fixedInTime(s.low(), "the lower bound", s.at()),
                        scope.fixedInTime(s.high(), "the upper bound", s.at()),
                        lower.get(s.name()),
                        upper.get(s.name()),
                        false,
                        s.at()))
                .toList();
    }

    List<Expr> drift() {
        List<LinearCombination> drift = LinearCombination.zeros(stateNames.size());
        Problems problems = new Problems();
        for (Model.Drift line : model.all(Model.Drift.class)) {
            problems.collect(() -> LinearCombination.addTo(
                    drift, direction(line.name(), line.at()), scope.formula(line.value(), line.at())));
        }
        for (Model.Transition transition : model.all(Model.Transition.class)) {
            problems.collect(() -> LinearCombination.addTo(drift, stoichiometry(transition), rate(transition)));
        }
        problems.throwIfAny();
        return drift.stream().map(LinearCombination::total).toList();
    }

    Expr rate(Model.Transition transition) {
        return scope.formula(transition.rate(), transition.at());
    }

    /** How far one event of the transition moves each state. */
    SparseVector stoichiometry(Model.Transition transition) {
        SortedMap<Integer, Expr> changes = new TreeMap<>();
        for (Model.Change change : transition.changes()) {
            Position at = change.state().at().orElse(transition.at());
            changes.merge(index(change.state().name(), at), scope.formula(change.amount(), at), Exprs::add);
        }
        return SparseVector.of(changes);
    }

    /** The direction that moves one state alone. */
    SparseVector direction(String state, Position at) {
        return SparseVector.unit(index(state, at));
    }

    int index(String state, Position at) {
        scope.require(state, Model.State.class, "state", at);
        return stateNames().indexOf(state);
    }
}
