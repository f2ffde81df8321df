package driftlab.step;

import driftlab.expr.Routine;
import java.util.ArrayList;
import java.util.List;

/** One part of a step: what it is for, what it computes, and at which steps it runs. */
public record Stage(Phase phase, Routine routine, Schedule schedule) {
    /** The phases of a step, in the order in which they run. */
    public enum Phase {
        /** The scheme's move. */
        PROPOSE,
        /** The iteration of an implicit scheme. */
        SOLVE,
        /** The boundary conditions. */
        CONSTRAIN,
        /** Restores conserved totals, and stores the new states. */
        PROJECT,
        /** Keeps decaying states clear of underflow. */
        RESCALE,
        /** Updates the measures. The time has by then moved to the end of the step. */
        OBSERVE;

        /** Whether it is part of the move, whose products may be fused into sums. The rest rounds as written. */
        public boolean isMove() {
            return compareTo(PROJECT) <= 0;
        }
    }

    /** Joins neighbours that move the paths at every step, so that their temporary values stay in registers. */
    public static List<Stage> fused(List<Stage> stages) {
        List<Stage> fused = new ArrayList<>();
        for (Stage stage : stages) {
            int last = fused.size() - 1;
            if (last >= 0 && fused.get(last).canFuse() && stage.canFuse()) {
                fused.set(last, fused.get(last).with(fused.get(last).routine.then(stage.routine)));
            } else {
                fused.add(stage);
            }
        }
        return fused;
    }

    public Stage with(Routine other) {
        return new Stage(phase, other, schedule);
    }

    private boolean canFuse() {
        return phase.isMove() && schedule.equals(Schedule.EVERY_STEP);
    }
}
