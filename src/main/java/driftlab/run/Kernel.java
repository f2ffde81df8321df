package driftlab.run;

import driftlab.experiment.Case;
import driftlab.experiment.Reference;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.kernel.Backend;
import driftlab.kernel.Layout;
import driftlab.kernel.Program;
import driftlab.kernel.RandomStream;
import driftlab.kernel.RoutineCompiler;
import driftlab.measure.Window;
import driftlab.scheme.Step;
import driftlab.scheme.Underflow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One case, compiled: the programs that start, step, watch and read a batch of paths. */
final class Kernel {
    /** The trackers that share a window; its ends stand in two rows. */
    record Watcher(Program update, int from, int until) {}

    /** One stage of a step; its two conditions are rows, or -1. */
    record Stage(Program program, int onlyIf, int repeatWhile) {}

    /** A row of uniform or normal numbers, one for each path. */
    record DrawRow(int row, String stream, boolean normal) {}

    final TimeGrids grids;
    final Layout layout;
    final Program start;
    final Program preparation;
    final Stage[] stages;
    final @Nullable Program rescale;

    /** For each state that may underflow, its row and that of its depth. */
    final int[][] sinking;

    final Watcher[] watchers;
    final Program record;
    final Program finish;
    final RandomStream[] streams;

    /** The rows that hold a value of the point: parameters, and values from the equations. */
    final Map<Expr, Integer> inputs = new LinkedHashMap<>();

    final List<DrawRow> draws = new ArrayList<>();
    final Map<String, Integer> ruleCounters = new LinkedHashMap<>();
    final int[] stateRows;
    final int[] columnRows;
    final int[] recordRows;
    final int timeCell;
    final int lengthCell;
    final int nominalStepRow;

    Kernel(Case subject, Backend backend) {
        grids = new TimeGrids(subject.timing());
        PathRoutines routines = new PathRoutines(subject);
        RoutineCompiler compiler = new RoutineCompiler(backend, routines.fixed().names());
        layout = compiler.layout();
        start = compiler.once(routines.start());
        Step step = routines.step();
        stages = step.stages().stream()
                .map(stage -> new Stage(
                        compiler.step(stage.routine()), rowOrNone(stage.onlyIf()), rowOrNone(stage.repeatWhile())))
                .toArray(Stage[]::new);
        rescale = step.underflow().states().isEmpty()
                ? null
                : compiler.often(step.underflow().rescale());
        sinking = step.underflow().states().stream()
                .map(state -> new int[] {
                    layout.indexOf(state), layout.indexOf(Underflow.depth(state).name())
                })
                .toArray(int[][]::new);
        watchers = routines.watches().stream()
                .map(watch -> new Watcher(
                        watch.rare() ? compiler.once(watch.update()) : compiler.often(watch.update()),
                        layout.indexOf(watch.from()),
                        layout.indexOf(watch.until())))
                .toArray(Watcher[]::new);
        record = compiler.once(routines.record());
        finish = compiler.once(routines.finish());
        preparation = compiler.preparation();
        streams = compiler.streams().toArray(RandomStream[]::new);

        routines.fixed().inputs().forEach((e, name) -> inputs.put(e, layout.indexOf(name)));
        routines.fixed()
                .draws()
                .forEach(draw -> draws.add(new DrawRow(layout.indexOf(draw.name()), draw.stream(), draw.normal())));
        step.ruleCounters().forEach((state, name) -> ruleCounters.put(state, layout.indexOf(name)));
        stateRows =
                subject.equation().names().stream().mapToInt(layout::indexOf).toArray();
        columnRows = rows(Reference.COLUMN, subject.columns().size());
        recordRows = rows(Reference.RECORD, subject.recorded().size());
        timeCell = layout.indexOf(Symbol.TIME.name());
        lengthCell = layout.indexOf(Step.LENGTH.name());
        nominalStepRow = layout.indexOf(Window.NOMINAL_STEP.name());
    }

    private int rowOrNone(@Nullable String name) {
        return name == null ? -1 : layout.indexOf(name);
    }

    private int[] rows(Reference kind, int count) {
        return IntStream.range(0, count)
                .map(i -> layout.indexOf(kind.to(i).name()))
                .toArray();
    }
}
