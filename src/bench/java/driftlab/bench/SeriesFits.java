package driftlab.bench;

import driftlab.cli.Launcher;
import driftlab.data.SampleValues;
import driftlab.fit.filter.Filter;
import driftlab.fit.series.SeriesModel;
import driftlab.fit.series.SeriesPlanner;
import driftlab.script.Overrides;
import driftlab.script.Studies;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The time of fits to series, and the particle filter beside one in NumPy. */
public final class SeriesFits {
    private static final String SCRIPT = "src/bench/scripts/fits.groovy";
    private static final int PARTICLES = 8192;
    private static final int STEPS_PER_ROW = 10;

    private SeriesFits() {}

    static void againstNumpy() {
        if (!Ratios.present("numpy", Contenders.hasModule("numpy"))) {
            return;
        }
        Command numpy = Contenders.PYTHON.with("src/bench/peers/filter_numpy.py");
        numpy.with("simulate").output();
        Reading own = Command.java()
                .with(Launcher.FLAGS)
                .with("-cp", System.getProperty("java.class.path"), SeriesFits.class.getName())
                .reading();
        Ratios.compare(
                "a particle's step: NumPy / driftlab",
                "ns",
                () -> {
                    Reading theirs = numpy.with("filter").reading();
                    if (!theirs.agreesWith(own)) {
                        throw new IllegalStateException("NumPy got " + theirs + ", but driftlab got " + own);
                    }
                    return theirs.cost();
                },
                own::cost);
        Ratios.print("a fit to 4,320 rates / to 432", "s", seconds("rates-long", "96m"), seconds("rates", "96m"));
        System.out.printf(Locale.ROOT, "the epidemic is fitted in %.1f s%n", seconds("epidemic", "2g"));
    }

    private static double seconds(String fit, String heap) {
        return Contenders.jar(heap, "run", SCRIPT).with("--experiment", fit).seconds();
    }

    /** Prints the nanoseconds per particle and step once the JIT is done, the log-likelihood and its error. */
    public static void main(String[] args) {
        SeriesModel.Member well = SeriesPlanner.plan(
                        Studies.load(Path.of(SCRIPT), Overrides.parse(List.of("--experiment well")))
                                .fits()
                                .get(0))
                .model()
                .members()
                .get(0);
        double best = Double.POSITIVE_INFINITY;
        double[] values = new double[12];
        for (int run = 0; run < values.length; run++) {
            long start = System.nanoTime();
            values[run] = Arrays.stream(well.filter()
                            .likelihoods(
                                    well.trajectory(),
                                    Map.of(),
                                    new Filter.Effort(PARTICLES, 1.0 / STEPS_PER_ROW, false),
                                    run)
                            .rows())
                    .sum();
            best = Math.min(
                    best,
                    (double) (System.nanoTime() - start)
                            / PARTICLES
                            / STEPS_PER_ROW
                            / well.trajectory().size());
        }
        System.out.println(best + " " + new SampleValues(values).mean() + " " + new SampleValues(values).sd());
    }
}
