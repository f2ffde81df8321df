package driftlab.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** More paths of one point than an ensemble may hold, which advance together and can branch from one another. */
public final class Population implements AutoCloseable {
    private final List<Ensemble> ensembles = new ArrayList<>();
    private final int lanes;
    private final double[][] columns;
    private final double[][] buffer;

    public Population(CompiledProblem compiled, long seed, PathRange paths, LongConsumer progress) {
        this(compiled, seed, paths, 0, progress);
    }

    /** Each step is taken in 2^depth parts, on the same Brownian paths. */
    public Population(CompiledProblem compiled, long seed, PathRange paths, int depth, LongConsumer progress) {
        lanes = Math.min(compiled.lanes(), paths.count());
        for (int first = 0; first < paths.count(); first += lanes) {
            PathRange some =
                    new PathRange(paths.inputs(), paths.firstPath() + first, Math.min(lanes, paths.count() - first));
            ensembles.add(new Ensemble(compiled, seed, List.of(some), depth, progress));
        }
        columns = new double[compiled.columnCount()][paths.count()];
        buffer = new double[columns.length][lanes];
    }

    /** Advances, and returns each column by path, in an array that the next call overwrites. */
    public double[][] advanceTo(double time) {
        for (int n = 0; n < ensembles.size(); n++) {
            Ensemble ensemble = ensembles.get(n);
            ensemble.advanceExactlyTo(time);
            ensemble.readColumns(buffer);
            for (int column = 0; column < columns.length; column++) {
                System.arraycopy(buffer[column], 0, columns[column], n * lanes, ensemble.size());
            }
        }
        return columns;
    }

    public double state(int index, int path) {
        return ensembles.get(path / lanes).state(index, path % lanes);
    }

    public void setState(int index, int path, double value) {
        ensembles.get(path / lanes).setState(index, path % lanes, value);
    }

    public boolean hasFailed(int path) {
        return ensembles.get(path / lanes).hasFailed(path % lanes);
    }

    /** See {@link Ensemble#branch}. */
    public void branch(int from, int to, long key) {
        ensembles.get(to / lanes).branch(ensembles.get(from / lanes), from % lanes, to % lanes, key);
    }

    @Override
    public void close() {
        ensembles.forEach(Ensemble::close);
    }
}
