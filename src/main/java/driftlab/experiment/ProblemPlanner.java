package driftlab.experiment;

import driftlab.analysis.BoundaryClass;
import driftlab.analysis.Dynamics;
import driftlab.analysis.Forcing;
import driftlab.analysis.Probes;
import driftlab.analysis.SingularStart;
import driftlab.data.DataLine;
import driftlab.equation.Equation;
import driftlab.equation.ModelLowering;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.model.Model;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.scheme.Schemes;
import driftlab.source.BadInput;
import driftlab.source.Problems;
import driftlab.support.Decimals;
import driftlab.support.EvenSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans one variant. */
final class ProblemPlanner {
    private static final int ESTIMATED_POINTS = 5;
    private static final double LEAST_TOLERANCE = 1e-10;

    private final Experiment experiment;
    private final VariantModel variantModel;
    private final Design design;
    private final List<Sizing> sizings;
    private final Readout readout;

    ProblemPlanner(Experiment experiment, VariantModel variantModel, Design design) {
        this.experiment = experiment;
        this.variantModel = variantModel;
        this.design = design;
        Problems problems = new Problems();
        List<Equation> derived = new ArrayList<>();
        List<Readout> resolved = new ArrayList<>();
        if (!variantModel.hasArrays()) {
            problems.collect(() -> derived.add(ModelLowering.of(variantModel.model(), variantModel.scope())));
        }
        problems.collect(() -> resolved.add(new Readout(variantModel)));
        problems.throwIfAny();
        readout = resolved.get(0);
        sizings = derived.isEmpty()
                ? Sizing.all(variantModel, readout, design)
                : List.of(Sizing.plain(variantModel, derived.get(0), readout, design));
    }

    Readout readout() {
        return readout;
    }

    Sites sites() {
        return sizings.get(0).sites();
    }

    /** Checks the one point of another design, at the first size. Threads may share it. */
    Consumer<Design> checker(Timing timing) {
        Sizing sizing = sizings.get(0);
        PointChecks checks = new PointChecks(
                sizing.model(), sizing.equation(), readout, sizing.columns(), sizing.recorded(), timing);
        return checks::runOnce;
    }

    SdeProblem plan(Consumer<String> warnings) {
        boolean simulated = !readout.columns().isEmpty() || !readout.recorded().isEmpty();
        boolean takesSteps = simulated || !readout.rare().isEmpty();
        if (!takesSteps
                && readout.quantities().isEmpty()
                && experiment.all(DataLine.class).isEmpty()) {
            throw new BadInput(
                    experiment.at(),
                    "experiment '" + experiment.name() + "' asks for no result",
                    "Add a line such as: measure end: last("
                            + sizings.get(0).equation().names().get(0) + ")");
        }
        List<Forcing> forcings = sizings.stream().map(Sizing::forcing).toList();
        Timing timing = timing(takesSteps, forcings);
        check(timing).forEach(warnings);
        Set<String> doubts = new LinkedHashSet<>();
        List<SizedModel> sized =
                sizings.stream().map(sizing -> analysed(sizing, timing, doubts)).toList();
        double jumps = takesSteps ? jumps(timing) : 0;
        variantModel.model().all(Model.CurveLine.class).stream()
                .flatMap(curve -> Stream.ofNullable(curve.file()))
                .forEach(file -> file.warnings().forEach(warnings));
        if (forcings.stream().anyMatch(Forcing::hasUnknownSwitches)) {
            doubts.add(
                    "A switch in time depends on a draw, and is read in the middle of each step. Make sure that the step is far shorter than any pulse");
        }
        if (takesSteps) {
            doubts.forEach(warnings);
        }
        long[] paths = new long[design.size()];
        Arrays.fill(paths, simulated ? paths() : 0);
        int[] sizeOfPoint = new int[sizings.size() > 1 ? design.size() : 0];
        for (int size = 1; size < sizings.size(); size++) {
            for (int point : sizings.get(size).points()) {
                sizeOfPoint[point] = size;
            }
        }
        List<Experiment.Recorded> recorded = readout.recorded();
        List<Experiment.Recorded> single = IntStream.range(0, recorded.size())
                .filter(record -> !readout.isField(record))
                .mapToObj(recorded::get)
                .toList();
        // A field is drawn from one path, so one is always kept.
        int keep = experiment.all(Experiment.Recording.class).stream()
                .mapToInt(Experiment.Recording::keep)
                .reduce(single.size() < recorded.size() ? 1 : 0, Math::max);
        return new SdeProblem(
                variantModel.variant(),
                sized,
                sizeOfPoint,
                variantModel.parameters(),
                timing.withJumps(jumps).withControl(control(timing, sized.get(0))),
                DiagnosticColumns.after(
                        new DifferencePlanner(variantModel, sizings, readout, design, timing).columns(warnings),
                        single,
                        variantModel),
                recorded,
                keep,
                paths,
                Reruns.NONE,
                Repeats.NONE);
    }

    /** Checks every point, and returns what the warn lines have to say. */
    private List<String> check(Timing timing) {
        List<List<int[]>> warned = new ArrayList<>();
        for (Sizing sizing : sizings) {
            PointChecks checks = new PointChecks(
                    sizing.model(), sizing.equation(), readout, sizing.columns(), sizing.recorded(), timing);
            checks.run(design, sizing.points());
            warned.add(checks.warned(design, sizing.points()));
        }
        List<Model.Warn> lines = variantModel.model().all(Model.Warn.class);
        List<String> texts = new ArrayList<>();
        for (int n = 0; n < lines.size(); n++) {
            int line = n;
            int[] points = warned.stream()
                    .flatMapToInt(each -> Arrays.stream(each.get(line)))
                    .sorted()
                    .toArray();
            String count = points.length > 1 ? Decimals.exact(points.length) + " points, first at " : "";
            if (points.length > 0) {
                texts.add(lines.get(n).message()
                        + (design.names().isEmpty() ? "" : ": at " + count + design.describe(points[0])));
            }
        }
        return texts;
    }

    private SizedModel analysed(Sizing sizing, Timing timing, Set<String> doubts) {
        Parameters parameters = sizing.model().parameters();
        IntFunction<Map<String, Double>> values = point -> parameters.given(design.at(point));
        Dynamics dynamics = Dynamics.of(
                sizing.equation(),
                new Probes(sizing.equation(), sizing.points(), values, timing.until()),
                point -> variantModel.place(design, point));
        if (dynamics.hasBoundary(boundary -> boundary == BoundaryClass.POLE)) {
            doubts.add(
                    "Paths reach a bound at which the drift is infinite. Whether and when they touch it is right only at very small steps, so check against expected or meanFirstTime");
        }
        if (sizing.equals(sizings.get(0))) {
            SingularStart.find(dynamics, sizing.points(), values)
                    .ifPresent(found -> doubts.add(found.text(variantModel.place(design, found.point()))));
        }
        Experiment.UseScheme scheme = Statement.last(variantModel.statements(), Experiment.UseScheme.class)
                .orElse(new Experiment.UseScheme(Schemes.AUTO, experiment.at()));
        Schemes.Selection selection = scheme.name().equals(Schemes.AUTO) && !timing.hasStep()
                ? Schemes.forAnyStep(dynamics)
                : Schemes.select(scheme.name(), dynamics, scheme.at());
        return new SizedModel(
                dynamics,
                selection.isAutomatic()
                                && Statement.last(variantModel.statements(), StepControl.Tolerance.class)
                                        .isPresent()
                        ? Schemes.forAdaptiveSteps(dynamics, selection)
                        : selection,
                parameters,
                sizing.sites());
    }

    /** About how many random events a path has.  */
    private double jumps(Timing timing) {
        Sizing largest = sizings.get(0);
        if (largest.equation().events().isEmpty()) {
            return 0;
        }
        double perPath = EvenSample.of(Math.min(ESTIMATED_POINTS, largest.points().length), largest.points().length)
                .mapToDouble(n -> {
                    Map<String, Double> parameters =
                            largest.model().parameters().given(design.at(largest.points()[n]));
                    return JumpCount.perPath(
                            largest.equation(), parameters, timing.duration().evaluate(parameters));
                })
                .average()
                .orElseThrow();

        return Math.rint(perPath);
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

    private Timing timing(boolean simulated, List<Forcing> forcings) {
        Expr until = null;
        Expr step = Exprs.MISSING;
        for (Experiment.Time line : Statement.all(variantModel.statements(), Experiment.Time.class)) {
            until = line.until() == null ? until : variantModel.atPoints(line.until(), "the end time", line.at());
            step = line.step() == null ? step : variantModel.atPoints(line.step(), "the step", line.at());
            if (step.equals(Exprs.INFINITY)) {
                throw new BadInput(line.at(), "the step is infinity", "It must be positive and finite.");
            }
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
        double start = variantModel.model().startTime();
        Stream<Expr> named = forcings.stream()
                .flatMap(forcing -> forcing.measures().stream())
                .flatMap(call -> call.times().stream())
                .filter(time -> !time.isDrawn());
        return new Timing(
                until == null ? Exprs.number(start + 1) : until,
                forcings.stream().allMatch(Forcing::isPiecewiseConstant) ? Exprs.INFINITY : step,
                forAllSizes(Stream.concat(named, forcings.stream().flatMap(Forcing::switches))),
                forAllSizes(forcings.stream().flatMap(Forcing::otherSwitches)),
                recordSpacing(),
                start,
                0,
                StepControl.NONE);
    }

    private StepControl control(Timing timing, SizedModel model) {
        return Statement.last(variantModel.statements(), StepControl.Tolerance.class)
                .filter(line -> !timing.isExact())
                .map(line -> {
                    if (!(variantModel
                                    .parameters()
                                    .inlined(variantModel.atPoints(line.value(), "the tolerance", line.at()))
                            instanceof Constant tolerance)) {
                        throw new BadInput(
                                line.at(),
                                "the tolerance must be one number for all points",
                                "To compare tolerances, use variants.");
                    }
                    if (!(tolerance.value() >= LEAST_TOLERANCE && tolerance.value() < 1)) {
                        throw new BadInput(
                                line.at(),
                                "a tolerance of " + tolerance + " cannot be met",
                                "It is a relative error, from 1e-10 to below 1. Try 1e-3.");
                    }
                    Dynamics dynamics = model.dynamics();
                    return StepControl.of(
                            tolerance.value(),
                            dynamics.hasBoundary(BoundaryClass::isRough)
                                    ? 1
                                    : model.scheme().scheme().orders(dynamics).weak());
                })
                .orElse(StepControl.NONE);
    }

    /** The sizes share their times, but a parameter of a site has a value only where that site exists. */
    private List<Expr> forAllSizes(Stream<Expr> times) {
        UnaryOperator<Expr> inlining =
                sizings.size() > 1 ? sizings.get(0).model().parameters().inlining() : UnaryOperator.identity();
        return times.map(inlining).distinct().toList();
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
