package driftlab.ensemble;

import driftlab.kernel.KernelCompiler;
import driftlab.kernel.MemoryLayout;
import driftlab.kernel.Program;
import driftlab.step.Schedule;
import driftlab.step.Stage;

/** A {@link Stage} as a program, with the index of the row of each slot of its {@link Schedule}, or {@link #NONE}. */
record CompiledStage(Program program, int interval, int onlyIf, int repeatWhile, int from, int until, boolean brief) {
    static final int NONE = -1;

    static CompiledStage of(Stage stage, KernelCompiler compiler) {
        Schedule schedule = stage.schedule();
        Schedule.Span span = schedule.during();
        Program program = stage.phase().isMove()
                ? compiler.step(stage.routine())
                : span != null && span.brief() ? compiler.once(stage.routine()) : compiler.often(stage.routine());
        MemoryLayout layout = compiler.layout();
        return new CompiledStage(
                program,
                schedule.interval(),
                schedule.onlyIf() == null ? NONE : layout.indexOf(schedule.onlyIf()),
                schedule.repeatWhile() == null ? NONE : layout.indexOf(schedule.repeatWhile()),
                span == null ? NONE : layout.indexOf(span.from()),
                span == null ? NONE : layout.indexOf(span.until()),
                span != null && span.brief());
    }

    /** Runs it as often as its schedule asks at the step with this index. */
    void run(Lanes lanes, long step) {
        if (((step + 1) & (interval - 1)) != 0 || (onlyIf != NONE && !(lanes.greatest(onlyIf) > 0))) {
            return;
        }
        do {
            lanes.run(program, (step & 1) == 1);
        } while (repeatWhile != NONE && lanes.greatest(repeatWhile) > 0);
    }
}
