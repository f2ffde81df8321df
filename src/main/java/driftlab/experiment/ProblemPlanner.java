package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.analysis.Forcing;
import driftlab.analysis.Probes;
import driftlab.analysis.SingularStart;
import driftlab.data.DataLine;
import driftlab.equation.Equation;
import driftlab.equation.ModelLowering;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Statement;
import driftlab.scheme.Schemes;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import driftlab.support.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Plans one variant. */
final class ProblemPlanner {
    private final Experiment experiment;
    private final VariantModel variantModel;
    private final Design design;
    private final Equation equation;
    private final Readout readout;

    ProblemPlanner(Experiment experiment, VariantModel variantModel, Design design) {
        this.experiment = experiment;
        this.variantModel = variantModel;
        this.design = design;
        Problems problems = new Problems();
        List<Equation> derived = new ArrayList<>();
        List<Readout> resolved = new ArrayList<>();
        problems.collect(() -> derived.add(ModelLowering.of(variantModel.model(), variantModel.scope())));
        problems.collect(() -> resolved.add(new Readout(variantModel)));
        problems.throwIfAny();
        equation = derived.get(0);
        readout = resolved.get(0);
    }

    Readout readout() {
        return readout;
    }

    SdeProblem plan(Consumer<String> warnings) {
        boolean simulated = !readout.columns().isEmpty() || !readout.recorded().isEmpty();
        if (!simulated
                && readout.quantities().isEmpty()
                && experiment.all(DataLine.class).isEmpty()) {
            throw new BadInput(
                    experiment.at(),
                    "experiment '" + experiment.name() + "' asks for no result",
                    "Add a line such as: measure end: last(" + equation.names().get(0) + ")");
        }
        Timing timing = timing(simulated);
        PointChecks checks = new PointChecks(variantModel, equation, readout, timing);
        checks.run(design);
        checks.warnings(design).forEach(warnings);
        Probes probes = new Probes(
                equation, design.size(), point -> variantModel.parameters().given(design.at(point)), timing.until());
        Dynamics dynamics = Dynamics.of(equation, probes, point -> variantModel.place(design, point));
        if (simulated && dynamics.hasBoundary(boundary -> boundary == BoundaryClass.POLE)) {
            warnings.accept(
                    "Paths reach a bound at which the drift is infinite. Whether and when they touch it is right only at very small steps, so check against expected or meanFirstTime");
        }
        if (simulated) {
            SingularStart.find(
                            dynamics,
                            design.size(),
                            point -> variantModel.parameters().given(design.at(point)))
                    .ifPresent(found -> warnings.accept(found.text(variantModel.place(design, found.point()))));
        }
        if (simulated && forcing().hasUnknownSwitches()) {
            warnings.accept(
                    "A switch in time depends on a draw, and is read in the middle of each step. Make sure that the step is far shorter than any pulse");
        }
        Experiment.UseScheme scheme = Statement.last(variantModel.statements(), Experiment.UseScheme.class)
                .orElse(new Experiment.UseScheme(Schemes.AUTO, experiment.at()));
        long[] paths = new long[design.size()];
        Arrays.fill(paths, simulated ? paths() : 0);
        int keep = experiment.all(Experiment.Recording.class).stream()
                .mapToInt(Experiment.Recording::keep)
                .max()
                .orElse(0);
        return new SdeProblem(
                variantModel.variant(),
                dynamics,
                Schemes.select(scheme.name(), dynamics, scheme.at()),
                variantModel.parameters(),
                timing,
                DiagnosticColumns.after(readout.columns(), readout.recorded()),
                readout.recorded(),
                keep,
                paths,
                Reruns.NONE);
    }

    private long paths() {
        if (Statement.last(variantModel.statements(), Experiment.Size.class).orElse(null)
                instanceof Experiment.Paths line) {
            if (line.count() < 1) {
                throw new BadInput(line.at(), "there must be at least one path", "Write: paths 1000");
            }
            return line.count();
        }
        return Planner.USUAL_PATHS;
    }

    private Timing timing(boolean simulated) {
        Expr until = null;
        Expr step = Exprs.MISSING;
        for (Experiment.Time line : Statement.all(variantModel.statements(), Experiment.Time.class)) {
            until = line.until() == null ? until : variantModel.atPoints(line.until(), "the end time", line.at());
            step = line.step() == null ? step : variantModel.atPoints(line.step(), "the step", line.at());
            if (line.step() != null && step.equals(Exprs.MISSING)) {
                throw new BadInput(
                        line.at(),
                        "the step is not a number",
                        "Give a positive step, or leave it out to have one chosen.");
            }
        }
        if (until == null && simulated) {
            throw new BadInput(
                    experiment.at(),
                    "experiment '" + experiment.name() + "' has no end time",
                    "Add a line such as: time until: 10");
        }
        Forcing forcing = forcing();
        Stream<Expr> named =
                readout.measureCalls().flatMap(call -> call.times().stream()).filter(time -> !time.isDrawn());
        List<Expr> stops = Stream.concat(named, forcing.switches()).distinct().toList();
        return new Timing(
                until == null ? ONE : until,
                step,
                stops,
                forcing.otherSwitches().toList(),
                recordSpacing());
    }

    private Forcing forcing() {
        return new Forcing(equation, readout.measureCalls().toList());
    }

    private double recordSpacing() {
        double every = Double.POSITIVE_INFINITY;
        for (Experiment.Recording line : experiment.all(Experiment.Recording.class)) {
            if (!(line.every() > 0 && Double.isFinite(line.every()))) {
                throw new BadInput(line.at(), "every: must be a positive time", "Write, say, every: 0.1");
            }
            if (Double.isFinite(every) && every != line.every()) {
                throw new BadInput(
                        line.at(),
                        "all record lines share one table, and so one spacing",
                        "Write every: " + Decimals.exact(every) + " here too.");
            }
            every = line.every();
        }
        return every;
    }
}
