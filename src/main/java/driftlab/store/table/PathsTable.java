package driftlab.store.table;

import driftlab.experiment.Job;
import driftlab.experiment.Plan;
import driftlab.experiment.TableHeaders;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes paths.csv as the paths arrive, so that none is held in memory. It writes nothing unless the plan asks. */
public final class PathsTable implements AutoCloseable {
    private final Plan plan;
    private final TableSink sink;
    private @Nullable TableWriter table;

    public PathsTable(Plan plan, TableSink sink) {
        this.plan = plan;
        this.sink = sink;
    }

    /** Begins the table, or begins it again. */
    public void start() {
        close();
        table = plan.job().everyPath() ? sink.table(Tables.PATHS, TableHeaders.paths(plan)) : null;
    }

    /** Takes the arguments of {@link driftlab.results.RunListener#paths}. */
    public void add(int variant, int point, long firstPath, List<double[]> measures) {
        TableWriter rows = Objects.requireNonNull(table);
        Job job = plan.job();
        PointCells lead = PointCells.of(plan, job.problems().get(variant), point, job.parameters(variant, point));
        for (int path = 0; path < measures.get(0).length; path++) {
            rows.lead(lead).count(firstPath + path);
            for (double[] values : measures) {
                rows.number(values[path]);
            }
            rows.endRow();
        }
    }

    @Override
    public void close() {
        if (table != null) {
            table.close();
        }
    }
}
