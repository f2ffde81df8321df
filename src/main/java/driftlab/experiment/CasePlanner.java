package driftlab.experiment;

import static driftlab.expr.Exprs.ONE;

import driftlab.data.DataLine;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Derivation;
import driftlab.model.Equation;
import driftlab.model.Statement;
import driftlab.scheme.Dynamics;
import driftlab.scheme.Edge;
import driftlab.scheme.Forcing;
import driftlab.scheme.Probes;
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
final class CasePlanner {
    private final Experiment experiment;
    private final Setting setting;
    private final Design design;
    private final Equation equation;
    private final Readout readout;

    CasePlanner(Experiment experiment, Setting setting, Design design) {
        this.experiment = experiment;
        this.setting = setting;
        this.design = design;
        Problems problems = new Problems();
        List<Equation> derived = new ArrayList<>();
        List<Readout> resolved = new ArrayList<>();
        problems.collect(() -> derived.add(Derivation.of(setting.model(), setting.scope())));
        problems.collect(() -> resolved.add(new Readout(setting)));
        problems.throwIfAny();
        equation = derived.get(0);
        readout = resolved.get(0);
    }

    Readout readout() {
        return readout;
    }

    Case plan(Consumer<String> warnings) {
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
        PointChecks checks = new PointChecks(setting, equation, readout, timing);
        checks.run(design);
        checks.warnings(design).forEach(warnings);
        Probes probes = new Probes(
                equation, design.size(), point -> setting.parameters().given(design.at(point)), timing.until());
        Dynamics dynamics = Dynamics.of(equation, probes, point -> setting.place(design, point));
        if (simulated && dynamics.hasEdge(edge -> edge == Edge.POLE)) {
            warnings.accept(
                    "Paths reach a bound at which the drift is infinite. Whether and when they touch it is right only at very small steps, so check against expected or meanFirstTime");
        }
        if (simulated && forcing().hasUnknownSwitches()) {
            warnings.accept(
                    "A switch in time depends on a draw, and is read in the middle of each step. Make sure that the step is far shorter than any pulse");
        }
        Experiment.UseScheme scheme = Statement.last(setting.statements(), Experiment.UseScheme.class)
                .orElse(new Experiment.UseScheme(Schemes.AUTO, experiment.at()));
        long[] paths = new long[design.size()];
        Arrays.fill(paths, simulated ? paths() : 0);
        int keep = experiment.all(Experiment.Recording.class).stream()
                .mapToInt(Experiment.Recording::keep)
                .max()
                .orElse(0);
        return new Case(
                setting.variant(),
                dynamics,
                Schemes.select(scheme.name(), dynamics, scheme.at()),
                setting.parameters(),
                timing,
                readout.columns(),
                readout.recorded(),
                keep,
                paths);
    }

    private long paths() {
        if (Statement.last(setting.statements(), Experiment.Size.class).orElse(null) instanceof Experiment.Paths line) {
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
        for (Experiment.Time line : Statement.all(setting.statements(), Experiment.Time.class)) {
            until = line.until() == null ? until : setting.atPoints(line.until(), "the end time", line.at());
            step = line.step() == null ? step : setting.atPoints(line.step(), "the step", line.at());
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
        Stream<Expr> named = readout.measureCalls()
                .flatMap(call -> Timing.namedBy(call).stream())
                .filter(time -> !time.isDrawn());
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
