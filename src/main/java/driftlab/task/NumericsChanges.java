package driftlab.task;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.experiment.Plan;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Call;
import driftlab.expr.Form;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What each version of the numerics mended, so that {@code verify} can say why an older result moved. */
final class NumericsChanges {
    private record Change(int version, Predicate<Plan> concerns, String text) {}

    private static final List<Change> ALL = List.of(
            new Change(
                    2,
                    plan -> plan.job().problems().stream()
                            .anyMatch(problem -> !problem.timing().hasStep()),
                    "the step is now chosen by the accuracy check, which also judges records"),
            new Change(
                    2,
                    plan -> anyState(
                            plan,
                            (dynamics, i) -> dynamics.equation().states().get(i).hasRule()),
                    "a declared boundary rule now always acts, on all the states of a network together, and 'reflect' leaves a state with no noise on its bound"),
            new Change(
                    2,
                    plan -> anyState(
                            plan, (dynamics, i) -> dynamics.boundaries().get(i).has(BoundaryClass.ROOT::equals)),
                    "a state with a square-root bound now has exact moments, and keeps its correlation with other states"),
            new Change(
                    2,
                    plan -> plan.job().problems().stream().anyMatch(SdeProblem::isHalved),
                    "stepError now measures the order of convergence"),
            new Change(
                    2,
                    plan -> plan.job().problems().stream()
                            .flatMap(SdeProblem::measureCalls)
                            .anyMatch(call -> call.form() == Form.FIRST_TIME),
                    "a path that is asked only for first times stops once it has them, and so cannot fail later"),
            new Change(
                    2,
                    plan -> plan.readouts().stream()
                            .flatMap(readout -> readout.quantities().stream())
                            .anyMatch(quantity -> quantity.formula()
                                    .contains(e -> e instanceof Call call && call.form() == Form.EQUILIBRIUM)),
                    "equilibrium now finds steady states that are approached slowly or in a spiral"));

    private NumericsChanges() {}

    /** A sentence for each change since a version that bears on a plan. */
    static List<String> since(String version, Plan plan) {
        int then = version.matches("\\d{1,9}") ? Integer.parseInt(version) : 0;
        return ALL.stream()
                .filter(change -> change.version > then && change.concerns.test(plan))
                .map(change -> "Since numerics version " + change.version + ", " + change.text + ".")
                .toList();
    }

    private static boolean anyState(Plan plan, BiPredicate<Dynamics, Integer> test) {
        return plan.job().problems().stream()
                .map(SdeProblem::dynamics)
                .anyMatch(dynamics ->
                        IntStream.range(0, dynamics.equation().size()).anyMatch(i -> test.test(dynamics, i)));
    }
}
