package driftlab.run;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.BoundaryClasses;
import driftlab.analysis.Dynamics;
import driftlab.boundary.BoundaryCondition;
import driftlab.equation.StateVariable;
import driftlab.experiment.SdeProblem;
import driftlab.results.RunMessages;
import driftlab.results.VariantResults;
import driftlab.step.Safeguard;
import driftlab.support.Prose;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says how often the bounds acted on one variant's paths, and warns where they did more than the script declared. */
record BoundaryDiagnostics(VariantResults variant, RunMessages messages) {
    private static final int MOST_NAMED = 4;

    /** {@code alone} says that there is no other variant, so that a rule which never acted is worth a word. */
    void remark(boolean alone) {
        SdeProblem problem = variant.problem();
        Map<String, Long> uses = variant.ruleUses();
        Map<String, List<StateVariable>> byRule = problem.equation().states().stream()
                .filter(state -> state.hasRule()
                        && problem.isSimulated()
                        && problem.equation().continuous().contains(state.name()))
                .collect(Collectors.groupingBy(
                        state -> String.join("' or '", BoundaryCondition.spellings(state)),
                        TreeMap::new,
                        Collectors.toList()));
        byRule.forEach((rule, states) -> {
            if (alone || states.stream().anyMatch(state -> uses.getOrDefault(state.declaredName(), 0L) > 0)) {
                messages.note("The rule '" + rule + "' on " + names(states) + " acted " + often(states) + ".");
            }
        });
        List<StateVariable> overshot = unruled(classes -> classes.has(BoundaryClass::isSingular));
        if (!overshot.isEmpty()) {
            messages.note("A step overshot a bound that the equation keeps, and " + names(overshot)
                    + " had to be reflected, " + often(overshot) + ".");
        }
        List<StateVariable> pushed = unruled(classes -> !classes.has(BoundaryClass::isSingular)
                && !(variant.failed() > 0 && classes.has(BoundaryClass.UNDECIDED::equals)));
        if (!pushed.isEmpty()) {
            messages.warn(
                    "Transitions that a rule held back carried " + names(pushed) + " across a bound that has no rule, "
                            + often(pushed) + ". Paths were held on that bound, which changes the model. "
                            + demand(pushed.get(0)) + ", or widen its domain.");
        }
        for (Safeguard safeguard : Safeguard.values()) {
            Optional.ofNullable(uses.get(safeguard.counter())).ifPresent(count -> remark(safeguard, count));
        }
    }

    /** What to do about paths that failed by leaving a domain that the analysis could not decide, if any did. */
    Optional<String> advice() {
        List<StateVariable> left = unruled(classes -> classes.has(BoundaryClass.UNDECIDED::equals));
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of("Paths carried " + names(left) + " across a bound that has no rule, " + often(left) + ". "
                        + demand(left.get(0)) + ". If the model cannot get there, use a smaller step.");
    }

    private void remark(Safeguard safeguard, long count) {
        String often = Prose.count(count, "step") + RunMessages.inVariant(variant.problem());
        String text = switch (safeguard) {
            case UNSETTLED_REFLECTION ->
                "The boundary rules did not agree on where the states belong, at " + often
                        + ", and these were put on their bounds.";
            case STEP_NOT_TAKEN ->
                "A conserved total could not be kept inside the domain at " + often
                        + ", so its states stood still there.";
        };
        // One such step on every hundredth path moves no statistic.
        if (100 * count > variant.paths()) {
            messages.warn(text + " Use a smaller step.");
        } else {
            messages.note(text);
        }
    }

    /** The states with no rule whose bounds acted, among those of some classes. */
    private List<StateVariable> unruled(Predicate<BoundaryClasses> wanted) {
        Dynamics dynamics = variant.problem().dynamics();
        Map<String, Long> uses = variant.ruleUses();
        return IntStream.range(0, dynamics.equation().size())
                .filter(i -> wanted.test(dynamics.boundaries().get(i)))
                .mapToObj(dynamics.equation().states()::get)
                .filter(state -> !state.hasRule() && uses.getOrDefault(state.declaredName(), 0L) > 0)
                .toList();
    }

    private String often(List<StateVariable> states) {
        Map<String, Long> uses = variant.ruleUses();
        return Prose.count(
                        states.stream()
                                .map(StateVariable::declaredName)
                                .distinct()
                                .mapToLong(name -> uses.getOrDefault(name, 0L))
                                .sum(),
                        "time")
                + RunMessages.inVariant(variant.problem());
    }

    private static String demand(StateVariable state) {
        return "Say what happens there, as with boundary " + state.declaredName() + ": 'reflect'";
    }

    private static String names(List<StateVariable> states) {
        List<String> names =
                states.stream().map(StateVariable::declaredName).distinct().toList();
        return names.size() > MOST_NAMED ? Prose.count(states.size(), "state") : String.join(", ", names);
    }
}
