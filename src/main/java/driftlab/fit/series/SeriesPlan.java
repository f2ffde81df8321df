package driftlab.fit.series;

import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.fit.Fit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A checked fit to series, with its data read.
 *
 * @param seen each observed value in each row of the data; NaN in a gap
 * @param noiseFree empty if there is none to compare with, and {@code obstacle} then says why
 */
public record SeriesPlan(
        Fit fit,
        Observed data,
        TimeAxis axis,
        List<double[]> seen,
        SeriesModel model,
        Optional<SeriesModel> noiseFree,
        String obstacle,
        List<String> warnings,
        long seed) {
    public Dataset rows() {
        return data.sets().get(0);
    }

    public Fit.Series line() {
        return fit.all(Fit.Series.class).get(0);
    }

    public List<Fit.Observe> observed() {
        return fit.all(Fit.Observe.class);
    }

    /** How many values the likelihood is of. */
    public long observations() {
        return model.members().stream()
                .flatMap(member -> Arrays.stream(member.trajectory().values()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .count();
    }

    /** As "line 12 of 'a.csv'". */
    public String place(int series, int row) {
        return rows().place(model.members().get(series).rows().rows()[row]);
    }
}
