package driftlab.tuning;

import driftlab.experiment.Column;
import driftlab.experiment.Experiment;
import driftlab.experiment.Readout;
import driftlab.experiment.Reference;
import driftlab.experiment.Timing;
import driftlab.expr.Call;
import driftlab.expr.Form;
import driftlab.results.PointResult;
import driftlab.statistics.Moments;
import java.util.Arrays;
import java.util.List;

/** Chooses how many paths each point needs to reach a precision (Stein's two-stage rule, 1945, with fresh paths). */
public final class SampleSize {
    private static final long FIRST_PILOT = 512;

    /** The pilot's variance is itself uncertain, so a quarter more paths are run than it suggests. */
    private static final double MARGIN = 1.25;

    private SampleSize() {}

    public static int column(Readout readout, Experiment.Precision asked) {
        Call error = (Call)
                readout.quantity(Call.of(Form.SE, asked.measure()), asked.at()).formula();
        return Reference.COLUMN.indexIn(error.argument(0));
    }

    public static double target(Experiment.Precision asked, Moments moments) {
        return asked.error() * (asked.relative() ? Math.abs(moments.mean()) : 1);
    }

    static long[] paths(Pilot pilot, Timing timing, Readout readout, Experiment.Precision asked) {
        Column wanted = pilot.problem().columns().get(column(readout, asked));
        List<Column> columns = List.of(Column.unlisted(wanted.name(), wanted.value()));
        long[] paths = new long[pilot.job().design().size()];
        long[] trial = new long[paths.length];
        Arrays.fill(trial, FIRST_PILOT);
        for (int round = 0; round < 2; round++) {
            for (PointResult result : pilot.run(pilot.trial(timing, "paths"), trial.clone(), columns, List.of())) {
                Moments moments = result.column(0);
                double shortfall = moments.se() == 0 ? 0 : moments.se() / target(asked, moments);
                double needed = Double.isNaN(shortfall)
                        ? 64.0 * result.paths()
                        : MARGIN * result.paths() * shortfall * shortfall;
                paths[result.point()] =
                        (long) Math.min((double) asked.most(), Math.max(FIRST_PILOT, Math.ceil(needed)));
                // A second look, at a twentieth of the cost, pins down the variance of a rare or heavy-tailed measure.
                trial[result.point()] = paths[result.point()] / 20 > FIRST_PILOT ? paths[result.point()] / 20 : 0;
            }
        }
        return paths;
    }
}
