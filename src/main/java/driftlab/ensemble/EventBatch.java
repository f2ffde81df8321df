package driftlab.ensemble;

import driftlab.jump.PathBatch;
import driftlab.kernel.EnsembleNoise;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An ensemble as the method of its events sees it. */
final class EventBatch implements PathBatch {
    private final CompiledProblem compiled;
    private final Lanes lanes;
    private final StageRunner stages;
    private final EnsembleNoise noise;
    private final TimeGrid.Key grid;
    private double @Nullable [] spare;

    EventBatch(CompiledProblem compiled, Lanes lanes, StageRunner stages, EnsembleNoise noise, TimeGrid.Key grid) {
        this.compiled = compiled;
        this.lanes = lanes;
        this.stages = stages;
        this.noise = noise;
        this.grid = grid;
    }

    @Override
    public double[] memory() {
        return lanes.memory();
    }

    @Override
    public int count() {
        return lanes.count();
    }

    @Override
    public double[] spareMemory() {
        if (spare == null) {
            spare = compiled.borrowMemory(lanes.rows());
        }
        return spare;
    }

    @Override
    public double endTime() {
        return grid.end();
    }

    @Override
    public double resolution() {
        return grid.resolution();
    }

    @Override
    public void draw(long step, long covered) {
        noise.draw(lanes.memory(), lanes.count(), step, covered);
    }

    @Override
    public void move(double[] memory, int count) {
        Lanes some = part(memory, count);
        some.run(compiled.preparation, false);
        for (CompiledStage stage : compiled.moves) {
            stage.run(some, 0);
        }
    }

    @Override
    public void observe(double[] memory, int count, double earliest, double latest) {
        stages.observe(part(memory, count), earliest, latest, !Double.isInfinite(grid.step()) || earliest == latest);
    }

    @Override
    public void observeJumps(double[] memory, int count, double earliest, double latest) {
        Arrays.fill(memory, compiled.lengthRow, compiled.lengthRow + count, 0);
        observe(memory, count, earliest, latest);
    }

    @Override
    public boolean isFollowed(double from, double until) {
        return stages.follows(from + resolution(), until - resolution());
    }

    @Override
    public void poll() {
        stages.report();
    }

    void close() {
        Optional.ofNullable(spare).ifPresent(compiled::returnMemory);
    }

    private Lanes part(double[] memory, int count) {
        return new Lanes(memory, count, lanes.rows(), lanes.layout());
    }
}
