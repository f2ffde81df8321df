package driftlab.ensemble;

import driftlab.analysis.Forcing;
import driftlab.equation.Equation;
import driftlab.experiment.CentralDifference;
import driftlab.experiment.Design;
import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.TheoryValues;
import driftlab.experiment.Timing;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Slot;
import driftlab.expr.Symbol;
import driftlab.jump.EventCells;
import driftlab.jump.EventMethod;
import driftlab.jump.JumpAdaptedMethod;
import driftlab.jump.PassNoise;
import driftlab.jump.StepController;
import driftlab.kernel.Backend;
import driftlab.kernel.CurveCompiler;
import driftlab.kernel.KernelCompiler;
import driftlab.kernel.LaneFormula;
import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;
import driftlab.kernel.RandomStream;
import driftlab.kernel.RerollingCompiler;
import driftlab.kernel.RoutineCompiler;
import driftlab.kernel.Timekeeping;
import driftlab.model.Sites;
import driftlab.step.Stage;
import driftlab.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem's programs, and the rows at which they keep its values. Any number of threads may share it. */
public final class CompiledProblem {
    /** A row of random numbers, one for each path. */
    record DrawRow(int row, String stream, Draw.Law law, LaneFormula first, LaneFormula second) {}

    /** From so many states on, loops of one shape share their code. */
    private static final int LARGE = 24;

    final Timekeeping timekeeping;
    final MemoryLayout layout;
    final Program start;
    final Program preparation;
    final CompiledStage[] moves;
    final CompiledStage[] observations;
    final Program records;
    final Program columns;
    final List<RandomStream> streams;
    final List<DrawRow> draws;
    final Map<String, List<Integer>> ruleCounters = new LinkedHashMap<>();
    final int[] inputRows;
    final int[] stateRows;
    final int[] columnRows;
    final int[] recordRows;
    final int[] differenceRows;
    final int[] subjectRows;
    final int timeRow;
    final int lengthRow;
    final int nominalLengthRow;

    final double jumps;
    final @Nullable EventCells eventCells;
    final @Nullable EventMethod events;
    final @Nullable StepController controller;
    final DelayBuffer.@Nullable Cells delays;
    final EarlyStopping.@Nullable Test isOpen;

    private final List<CentralDifference> differences;
    private volatile int @Nullable [] pathCells;
    private final List<Expr> inputs;
    private final TheoryValues theory;
    private final TimeGridCache grids;
    private final Queue<double[]> spareMemories = new ConcurrentLinkedQueue<>();

    /** A problem of one size, in ensembles as wide as it allows. */
    public CompiledProblem(SdeProblem problem, Backend backend, Timekeeping timekeeping) {
        this(problem, 0, mostLanes(problem), backend, timekeeping);
    }

    /** One size of a problem. A large one may have 1 lane in place of {@link #mostLanes}, which changes no path. */
    public CompiledProblem(SdeProblem sized, int size, int lanes, Backend backend, Timekeeping timekeeping) {
        this.timekeeping = timekeeping;
        theory = new TheoryValues(sized);
        grids = new TimeGridCache(sized.timing());
        SdeProblem problem = sized.unrolled(size);
        PathRoutines routines = new PathRoutines(problem);
        PathConstants constants = routines.constants();
        Equation equation = problem.equation();
        Timing timing = problem.timing();
        if ((!equation.isDiffusion() || timing.isAdaptive()) && timekeeping != Timekeeping.SHARED) {
            throw new IllegalArgumentException("paths with events or delays must share their grid");
        }
        boolean takesPasses = !equation.events().isEmpty() || timing.isAdaptive();
        KernelCompiler compiler = new CurveCompiler(
                lanes == MemoryLayout.LANES
                        ? new RoutineCompiler(
                                backend, takesPasses ? Timekeeping.PER_PATH : timekeeping, constants.names())
                        : new RerollingCompiler(backend, constants.names(), lanes));
        layout = compiler.layout();
        PassNoise passNoise = new PassNoise();
        List<Stage> stages = Stage.fused(routines.stages()).stream()
                .map(stage -> takesPasses ? stage.with(stage.routine().map(passNoise::redirected)) : stage)
                .toList();
        // The moves take their rows first, so that problems which differ only in their measures share those loops.
        moves = compile(stages, phase -> phase != Stage.Phase.OBSERVE, compiler);
        start = compiler.once(routines.start());
        observations = compile(stages, phase -> phase == Stage.Phase.OBSERVE, compiler);
        records = compiler.once(routines.records());
        columns = compiler.once(routines.columns());
        isOpen = routines.isOpen()
                .filter(test -> !takesPasses && equation.delays().isEmpty() && lanes == MemoryLayout.LANES)
                .map(test -> new EarlyStopping.Test(compiler.once(test), layout.indexOf(PathRoutines.isOpenSlot())))
                .orElse(null);
        jumps = timing.jumpsRun();
        EventCells cells = takesPasses ? new EventCells(equation, timing.duration(), compiler, constants::named) : null;
        eventCells = cells;
        controller = cells == null || !timing.isAdaptive()
                ? null
                : new StepController(cells, problem.dynamics(), routines.levels());
        events = cells == null
                ? null
                : timing.isExact()
                        ? EventMethod.exact(cells, backend)
                        : new JumpAdaptedMethod(
                                cells,
                                passNoise,
                                new Forcing(equation, problem.measureCalls().toList())
                                        .ownTimes()
                                        .toList(),
                                controller);
        delays = equation.delays().isEmpty() ? null : DelayBuffer.Cells.of(equation, layout, constants::named);
        preparation = compiler.preparation();
        streams = timing.isExact() ? List.of() : layout.streams(backend);

        inputs = List.copyOf(constants.inputs().keySet());
        inputRows =
                constants.inputs().values().stream().mapToInt(layout::indexOf).toArray();
        draws = constants.draws().stream()
                .map(draw -> new DrawRow(
                        layout.indexOf(draw.slot()),
                        draw.stream(),
                        draw.law(),
                        LaneFormula.of(draw.first(), layout),
                        LaneFormula.of(draw.second(), layout)))
                .toList();
        Map<String, Slot> counters = new LinkedHashMap<>(routines.ruleCounters());
        counters.putAll(cells == null ? Map.of() : cells.counters());
        counters.putAll(events == null ? Map.of() : events.counters());
        counters.forEach((state, slot) -> ruleCounters
                .computeIfAbsent(Sites.arrayOf(state), key -> new ArrayList<>())
                .add(layout.indexOf(slot)));
        stateRows = problem.equation().states().stream()
                .mapToInt(state -> layout.indexOf(state.symbol()))
                .toArray();
        columnRows = rows(Reference.COLUMN, problem.columns().size());
        recordRows = rows(Reference.RECORD, problem.recorded().size());
        differences = routines.differences().stream().map(CentralDifference::of).toList();
        differenceRows = IntStream.range(0, differences.size())
                .mapToObj(PathRoutines::difference)
                .mapToInt(layout::indexOf)
                .toArray();
        subjectRows = IntStream.range(0, differences.size())
                .mapToObj(PathRoutines::subject)
                .mapToInt(layout::indexOf)
                .toArray();
        timeRow = layout.indexOf(Symbol.TIME);
        lengthRow = layout.indexOf(Step.LENGTH);
        nominalLengthRow = layout.indexOf(Step.NOMINAL_LENGTH);
    }

    public static boolean isLarge(SdeProblem problem) {
        return problem.equation().size() >= LARGE || problem.sized().size() > 1;
    }

    /** How many paths an ensemble of a problem can hold. */
    public static int mostLanes(SdeProblem problem) {
        return isLarge(problem) ? MemoryLayout.NARROW : MemoryLayout.LANES;
    }

    public int lanes() {
        return layout.lanes();
    }

    public int columnCount() {
        return columnRows.length;
    }

    /** With one for each site of a field. */
    public int recordCount() {
        return recordRows.length;
    }

    /** What the paths of one point of a design share. */
    public PointInputs at(Design design, int point) {
        return at(design, point, grids);
    }

    /** The same on other steps than those of the problem that was compiled. */
    public PointInputs at(Design design, int point, TimeGridCache times) {
        return at(point, theory.at(design, point), times);
    }

    /** In the order of {@link Ensemble#readSubjects}. */
    public List<CentralDifference> differences() {
        return differences;
    }

    /** The same with one parameter moved. */
    public PointInputs shifted(Design design, int point, TimeGridCache times, String parameter, double shift) {
        return at(point, theory.at(design, point).shifted(parameter, shift), times);
    }

    private PointInputs at(int point, TheoryValues.AtPoint values, TimeGridCache times) {
        return new PointInputs(
                point, inputs.stream().mapToDouble(values::value).toArray(), times.at(values.parameters()));
    }

    /** Lets go of the memories that it keeps for further ensembles. */
    public void dropSpareMemories() {
        spareMemories.clear();
    }

    /** The cells of a lane that belong to its path: all but the generators, the clock, the point's inputs, and what is computed afresh. */
    int[] pathCells() {
        int[] cells = pathCells;
        if (cells == null) {
            BitSet others = new BitSet();
            streams.forEach(stream -> others.set(stream.origin(), stream.end()));
            layout.scratchCells().forEach(others::set);
            Stream.of(inputRows, columnRows, recordRows)
                    .flatMapToInt(Arrays::stream)
                    .forEach(others::set);
            others.set(nominalLengthRow);
            others.set(timeRow);
            others.set(lengthRow);
            int end = MemoryLayout.indexOfRow(layout.rows());
            cells = IntStream.iterate(MemoryLayout.indexOfRow(0), cell -> cell < end, cell -> cell + layout.pitch())
                    .filter(cell -> !others.get(cell))
                    .toArray();
            pathCells = cells;
        }
        return cells;
    }

    double[] borrowMemory(int rows) {
        double[] spare = spareMemories.poll();
        return spare != null && spare.length >= MemoryLayout.indexOfRow(rows) ? spare : MemoryLayout.newMemory(rows);
    }

    void returnMemory(double[] memory) {
        spareMemories.add(memory);
    }

    private static CompiledStage[] compile(List<Stage> stages, Predicate<Stage.Phase> wanted, KernelCompiler compiler) {
        return stages.stream()
                .filter(stage -> wanted.test(stage.phase()))
                .map(stage -> CompiledStage.of(stage, compiler))
                .toArray(CompiledStage[]::new);
    }

    private int[] rows(Reference kind, int count) {
        return IntStream.range(0, count).map(i -> layout.indexOf(kind.of(i))).toArray();
    }
}
