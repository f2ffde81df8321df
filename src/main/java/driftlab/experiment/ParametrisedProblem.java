package driftlab.experiment;

import driftlab.model.Model;
import driftlab.source.BadInput;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A problem that is planned once, at some values of its varied parameters, to be run at any others. */
public final class ParametrisedProblem {
    private final ProblemPlanner planner;
    private final VariantModel variantModel;
    private final List<String> names;
    private final SdeProblem problem;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Consumer<Design> checker;

    /** The points of the design are those at which the bounds and the noise are analysed. */
    public ParametrisedProblem(Experiment experiment, Design design) {
        variantModel = VariantModel.of(experiment, "", List.of());
        planner = new ProblemPlanner(experiment, variantModel, design);
        names = design.names();
        SdeProblem planned = planner.plan(warnings::add);
        if (planned.sized().size() > 1) {
            throw new BadInput(
                    experiment.at(),
                    "the size of an array differs between parameter values or series",
                    "Give it one value.");
        }
        for (Experiment.Recorded quantity : planned.recorded()) {
            if (planner.readout().isField(planned.recorded().indexOf(quantity))) {
                throw new BadInput(
                        quantity.at(), "this has a value for each site", "Define a sum or one site, and use that.");
            }
        }
        problem = planned.unrolled(0);
        checker = planner.checker(planned.timing());
    }

    /** In plain expressions. */
    public SdeProblem problem() {
        return problem;
    }

    public VariantModel variantModel() {
        return variantModel;
    }

    /** The model with a line for each site. */
    public Model model() {
        return planner.readout().model(planner.sites());
    }

    public Design design(Map<String, Double> values) {
        return new Design(
                names,
                List.of(names.stream()
                        .mapToDouble(name -> Objects.requireNonNull(values.get(name), name))
                        .toArray()));
    }

    /** Throws {@link BadInput} if an experiment would be refused at these values. */
    public void check(Map<String, Double> values) {
        checker.accept(design(values));
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** About how many random events a path has. */
    public double jumps(Map<String, Double> values, double duration) {
        return JumpCount.perPath(problem.equation(), problem.parameters().given(values), duration);
    }
}
