package driftlab.run;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.StateVariable;
import driftlab.experiment.Column;
import driftlab.experiment.CurveRanges;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Aggregate;
import driftlab.expr.Draw;
import driftlab.jump.EventFailure;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.model.Model;
import driftlab.results.RunMessages;
import driftlab.results.VariantResults;
import driftlab.source.Limit;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what a variant's events, curves and counts did that its script may not expect. */
record EventDiagnostics(Job job, int index, VariantResults variant, RunMessages messages) {
    /** From this share of a point's paths on, low counts earn a note. */
    private static final double MATERIAL = 0.05;

    void remark() {
        SdeProblem problem = variant.problem();
        if (!problem.isSimulated()) {
            return;
        }
        Map<String, Long> uses = variant.ruleUses();
        if (problem.timing().isAdaptive()) {
            messages.note("Each path" + RunMessages.inVariant(problem) + " adapted its own steps, and took about "
                    + Prose.grouped((long) Decimals.round(
                            (double) uses.getOrDefault(JumpAdaptedMethod.STEPS, 0L) / (double) variant.paths(), 2))
                    + ".");
        }
        Stream<String> counted = variant.readout().model().all(Model.CurveLine.class).stream()
                .map(Model.CurveLine::name)
                .filter(name -> uses.getOrDefault(CurveRanges.counter(name), 0L) > 0);
        if (!variant.readout().model().all(Model.CurveLine.class).isEmpty()) {
            Stream.concat(CurveRanges.passed(job, index), counted)
                    .distinct()
                    .forEach(name -> messages.note(
                            "The curve " + name + " is read beyond its ends, where it holds its end values."));
        }
        IntStream.range(0, problem.columns().size())
                .filter(c -> problem.columns().get(c).purpose() == Column.Purpose.LOW_COUNT)
                .forEach(this::lowCounts);
        keptDraws().findFirst().ifPresent(messages::note);
        problem.equation().events().stream()
                .filter(event -> !event.isTransition())
                .flatMap(
                        event -> event.resets().stream()
                                .map(reset -> problem.equation().states().get(reset.state()))
                                .filter(BoundaryCondition::mayAbsorb)
                                .map(
                                        state -> "The event " + event.declaredName() + " sets " + state.declaredName()
                                                + " even once that is absorbed, and so can free it. To prevent that, let its rate or condition rule out the bound."))
                .findFirst()
                .ifPresent(messages::note);
    }

    /** Why events made paths fail, if they did. */
    Optional<String> advice() {
        List<String> reasons = new ArrayList<>();
        variant.ruleUses()
                .forEach((counter, paths) -> Stream.of(EventFailure.values())
                        .filter(why -> paths > 0)
                        .forEach(why -> why.subjectOf(counter)
                                .ifPresent(subject ->
                                        reasons.add("On " + Prose.count(paths, "path") + " " + reason(why, subject)))));
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of(reasons.stream().limit(3).collect(Collectors.joining(" ")));
    }

    private static String reason(EventFailure why, String subject) {
        return switch (why) {
            case RATE ->
                "the rate of " + subject + " was negative or not finite. Keep it at 0 or more, as with max(0, ...).";
            case DOMAIN ->
                "an event or a jump set " + subject
                        + " outside its domain, or to no finite value. Let the rate vanish there, or give " + subject
                        + " a boundary rule. If it is a count, make sure that every event keeps it whole.";
            case DRAW ->
                "a draw in the event " + subject
                        + " had arguments that give no distribution. Check their order and range.";
            case ENDLESS ->
                "the event " + subject + " fired without end at one instant. The limit firingsAtOnce is "
                        + Prose.grouped(Limit.FIRINGS_AT_ONCE.value()) + ".";
            case TOLERANCE ->
                "the tolerance could not be met: the steps became so short that the rest of the run would need more than the limit stepsAhead, "
                        + Prose.grouped(Limit.STEPS_AHEAD.value())
                        + ". Loosen the tolerance, declare a singular bound with within:, or use scheme 'implicit' with a fixed step if the model is stiff.";
            case EXPLOSION ->
                "the events came so fast that the rest of the run would need more than the limit jumpsAhead, "
                        + Prose.grouped(Limit.JUMPS_AHEAD.value()) + ".";
        };
    }

    private void lowCounts(int column) {
        variant.points().stream()
                .filter(point -> point.column(column).mean() >= MATERIAL)
                .findFirst()
                .ifPresent(
                        point -> messages.note(
                                "Counts start or end below 10 at " + variant.describe(point.point())
                                        + ", where whole events would answer differently from this diffusion. To compare, add law: 'poisson' to the noise of the transitions."));
    }

    /** A draw that is not written in the new values themselves is made once for each path. */
    private Stream<String> keptDraws() {
        Equation equation = variant.problem().equation();
        Set<Draw> ofStart = Aggregate.bundle(
                        Stream.concat(equation.states().stream().map(StateVariable::initial), equation.coefficients()))
                .find(Draw.class);
        return equation.events().stream()
                .flatMap(
                        event -> event.resets().stream()
                                .flatMap(reset -> reset.value().find(Draw.class).stream())
                                .filter(draw -> !ofStart.contains(draw))
                                .map(
                                        draw -> "The jump of " + event.declaredName() + " holds " + draw
                                                + ", which is drawn once for each path. For a new draw at each firing, write it in the set: of an event."));
    }
}
