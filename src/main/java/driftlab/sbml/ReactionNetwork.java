package driftlab.sbml;

import driftlab.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An SBML model in the terms and the names of a script.
 *
 * @param nonNegative the states that need a bound at 0
 * @param records each recorded name, with its value
 * @param notes what the user should know of the translation
 */
record ReactionNetwork(
        Declarations declarations,
        List<Transition> transitions,
        List<RateRule> rateRules,
        List<Event> events,
        Set<String> nonNegative,
        Map<String, Expr> records,
        List<String> notes) {

    record Transition(String name, Map<String, Expr> change, Expr rate, Remark remark) {}

    record RateRule(String state, Expr rate, Remark remark) {}

    /** @param condition empty for an event at the start */
    record Event(String name, Optional<Expr> condition, Map<String, Expr> set, Remark remark) {}

    Stream<Expr> formulas() {
        return Stream.of(
                        declarations.all().stream().map(Declarations.Declaration::value),
                        transitions.stream().map(Transition::rate),
                        rateRules.stream().map(RateRule::rate),
                        events.stream()
                                .flatMap(event ->
                                        Stream.concat(event.condition().stream(), event.set().values().stream())))
                .flatMap(formulas -> formulas);
    }
}
