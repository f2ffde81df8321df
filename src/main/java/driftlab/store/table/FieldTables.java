package driftlab.store.table;

import driftlab.experiment.Plan;
import driftlab.experiment.RecordLayout;
import driftlab.expr.Form;
import driftlab.results.PointReader;
import driftlab.results.VariantResults;
import driftlab.statistics.SeriesMoments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the recorded fields: their statistics, and their kept paths. A row is one time and one site. */
record FieldTables(Plan plan) {

    /** Writes one field's cells, given its row among the point's series; -1 if it has no such site. */
    private interface Cells {
        void write(int time, int row);
    }

    void statistics(TableWriter table, PointCells lead, VariantResults variant, PointReader point) {
        SeriesMoments series = point.result().series();
        rows(
                table,
                () -> table.lead(lead),
                point,
                (time, row) -> Stream.of(Form.COUNT, Form.MEAN, Form.SD)
                        .forEach(form -> table.number(row < 0 ? Double.NaN : series.statistic(form, time, row))));
    }

    void paths(TableWriter table, PointCells lead, VariantResults variant, PointReader point) {
        List<double[][]> kept = point.result().trajectories();
        IntStream.range(0, kept.size())
                .forEach(path -> rows(
                        table,
                        () -> table.lead(lead).count(path),
                        point,
                        (time, row) -> table.number(row < 0 ? Double.NaN : kept.get(path)[row][time])));
    }

    /** Fields over the same indices share their rows. */
    private void rows(TableWriter table, Runnable lead, PointReader point, Cells cells) {
        RecordLayout layout = point.layout();
        int[] fields = plan.records(true);
        List<String> columns = plan.fieldIndices();
        for (List<String> indices :
                Arrays.stream(fields).mapToObj(layout::indices).distinct().toList()) {
            List<int[]> sites = layout.sites().all(indices).toList();
            int[] parts = columns.stream().mapToInt(indices::indexOf).toArray();
            int[] firsts = Arrays.stream(fields)
                    .map(field -> layout.indices(field).equals(indices) ? layout.first(field) : -1)
                    .toArray();
            for (int time = 0; time < point.times().length; time++) {
                for (int place = 0; place < sites.size(); place++) {
                    lead.run();
                    table.number(point.times()[time]);
                    for (int part : parts) {
                        table.number(part < 0 ? Double.NaN : sites.get(place)[part]);
                    }
                    for (int first : firsts) {
                        cells.write(time, first < 0 ? -1 : first + place);
                    }
                    table.endRow();
                }
            }
        }
    }
}
