package driftlab.ensemble;

import driftlab.kernel.EnsembleNoise;
import driftlab.support.Threads;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Runs the stages of a step on an ensemble's lanes. A {@link Clock} sets the time and the step's length. */
final class StageRunner {
    private static final int STEPS_BETWEEN_REPORTS = 1024;

    private final CompiledProblem compiled;
    private Lanes lanes;
    private final EnsembleNoise noise;
    private final LongConsumer progress;
    private final long period;
    private final double[] windowStarts;
    private final double[] windowEnds;
    private long unreported;

    StageRunner(CompiledProblem compiled, Lanes lanes, EnsembleNoise noise, LongConsumer progress) {
        this.compiled = compiled;
        this.lanes = lanes;
        this.noise = noise;
        this.progress = progress;
        period =
                Arrays.stream(compiled.moves).mapToLong(CompiledStage::interval).reduce(noise.period(), Math::max);
        windowStarts = new double[compiled.observations.length];
        windowEnds = new double[compiled.observations.length];
    }

    /** Runs these lanes from now on. */
    void use(Lanes some) {
        lanes = some;
    }

    /** Steps whose indices differ by a multiple of this draw and run the same things. */
    long period() {
        return period;
    }

    /** Finds when each observation matters to any of the paths that the lanes now hold. */
    void findWindows() {
        double step = lanes.greatest(compiled.nominalLengthRow);
        for (int w = 0; w < windowStarts.length; w++) {
            // A functional may need the step before its window, and the one after.
            windowStarts[w] = lanes.least(compiled.observations[w].from()) - 2 * step;
            windowEnds[w] = lanes.greatest(compiled.observations[w].until()) + step;
        }
    }

    /** Computes what depends on the step's length alone. */
    void prepare() {
        lanes.run(compiled.preparation, false);
    }

    /** Draws the noise and moves the states, of which so many count as progress. */
    void move(long step, long covered, int paths) {
        noise.draw(lanes.memory(), lanes.count(), step, covered);
        for (CompiledStage stage : compiled.moves) {
            stage.run(lanes, step);
        }
        unreported += paths;
        if ((step + 1) % STEPS_BETWEEN_REPORTS == 0) {
            report();
        }
    }

    /** Updates the measures, while the paths stand between two times. */
    void observe(long step, double earliest, double latest) {
        for (int w = 0; w < windowStarts.length; w++) {
            if (latest >= windowStarts[w] && earliest <= windowEnds[w]) {
                compiled.observations[w].run(lanes, step);
            }
        }
    }

    /** The same on some lanes that each have their own time and length. Measures of one instant run only if {@code instants}. */
    void observe(Lanes some, double earliest, double latest, boolean instants) {
        boolean prepared = false;
        for (int w = 0; w < windowStarts.length; w++) {
            if (latest >= windowStarts[w]
                    && earliest <= windowEnds[w]
                    && (instants || !compiled.observations[w].brief())) {
                if (!prepared) {
                    some.run(compiled.preparation, false);
                    prepared = true;
                }
                compiled.observations[w].run(some, 0);
            }
        }
    }

    /** Whether the window of a measure that lasts overlaps a span of time. */
    boolean follows(double from, double until) {
        return Arrays.stream(compiled.observations)
                .anyMatch(stage ->
                        !stage.brief() && lanes.least(stage.from()) < until && from < lanes.greatest(stage.until()));
    }

    /** Counts steps that the method of the events has taken. */
    void count(long step, long pathSteps) {
        unreported += pathSteps;
        if ((step + 1) % STEPS_BETWEEN_REPORTS == 0 || unreported > 1 << 20) {
            report();
        }
    }

    /** Tells how many path-steps were taken, and stops if the thread was interrupted. */
    void report() {
        if (Thread.currentThread().isInterrupted()) {
            throw Threads.stopped();
        }
        progress.accept(unreported);
        unreported = 0;
    }
}
