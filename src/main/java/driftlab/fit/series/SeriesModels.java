package driftlab.fit.series;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.symbol;

import driftlab.data.Dataset;
import driftlab.data.SampleValues;
import driftlab.experiment.Design;
import driftlab.experiment.Experiment;
import driftlab.experiment.ParametrisedProblem;
import driftlab.experiment.Planner;
import driftlab.expr.Call;
import driftlab.expr.Curve;
import driftlab.expr.Exprs;
import driftlab.fit.Fit;
import driftlab.fit.Inputs;
import driftlab.fit.ObservationLaw;
import driftlab.fit.StartingPoints;
import driftlab.fit.filter.Filter;
import driftlab.fit.filter.StateSpaceModel;
import driftlab.fit.filter.Trajectory;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.EvenSample;
import driftlab.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the model of a fit to series, with its noise or without. */
final class SeriesModels {
    private static final int ANALYSED_POINTS = 6;

    private record Shared(StateSpaceModel model, Filter filter) {}

    private final Fit fit;
    private final List<SeriesRows> series;
    private final List<double[]> seen;
    private final List<Statement> lines;
    private final List<Fit.Observe> observed = new ArrayList<>();
    private final Map<String, double[]> constantInputs = new LinkedHashMap<>();
    private final Map<String, double[]> movingInputs = new LinkedHashMap<>();

    /** {@code seen} holds each observed value in each row of the data. */
    SeriesModels(Fit fit, Dataset data, List<SeriesRows> series, List<double[]> seen) {
        this.fit = fit;
        this.series = series;
        this.seen = seen;
        Inputs inputs = new Inputs(data.names());
        lines = new ArrayList<>(inputs.replaced(fit.statements()));
        fit.all(Fit.Observe.class)
                .forEach(line -> observed.add(new Fit.Observe(
                        line.quantity(), line.value(), line.law(), inputs.replaced(line.spread()), line.at())));
        inputs.found().forEach((e, name) -> {
            double[] values = data.values(e, fit.at());
            long[] kinds = series.stream()
                    .mapToLong(each -> Arrays.stream(each.pick(values))
                            .filter(Double::isFinite)
                            .distinct()
                            .limit(2)
                            .count())
                    .toArray();
            for (int n = 0; n < kinds.length; n++) {
                if (kinds[n] == 0) {
                    throw new BadInput(
                            fit.at(),
                            e + " has no value in the series that starts in "
                                    + data.place(series.get(n).rows()[0]),
                            "Leave it out with where:.");
                }
            }
            (Arrays.stream(kinds).allMatch(count -> count == 1) ? constantInputs : movingInputs).put(name, values);
        });
        for (int k = 0; k < observed.size(); k++) {
            Fit.Observe line = observed.get(k);
            if (line.law() == ObservationLaw.EXACT) {
                constantInputs.put("first " + line.quantity(), seen.get(k));
                lines.add(
                        new Experiment.Initial(line.quantity().name(), symbol("first " + line.quantity()), line.at()));
            }
        }
        constantInputs.keySet().forEach(name -> lines.add(new Model.Parameter(name, ZERO, fit.at())));
    }

    SeriesModel withNoise() {
        SeriesModel model = of(lines, observed, fit.free());
        for (Fit.Estimate each : fit.free()) {
            if (!model.first().uses(each.name())) {
                throw new BadInput(
                        each.at(),
                        "'" + each.name() + "' has no bearing on what is observed",
                        "Leave it out of estimate. A state that is seen exactly starts from its first row.");
            }
        }
        return model;
    }

    /** With its noise lines struck out. What was seen exactly then needs an error, whose size is estimated. */
    SeriesModel withoutNoise() {
        List<Statement> quiet = new ArrayList<>(lines);
        quiet.removeIf(line -> line instanceof Model.Noise
                || line instanceof Model.PoissonNoise
                || line instanceof Model.Correlate
                || line instanceof Model.NoNoise);
        quiet.add(new Model.NoNoise(fit.at()));
        List<Fit.Estimate> free = new ArrayList<>(fit.free());
        List<Fit.Observe> blurred = new ArrayList<>(observed);
        for (int k = 0; k < observed.size(); k++) {
            Fit.Observe line = observed.get(k);
            if (line.law() == ObservationLaw.EXACT) {
                String name = "sd of " + line.quantity();
                double spread = new SampleValues(Arrays.stream(seen.get(k))
                                        .filter(Double::isFinite)
                                        .toArray())
                                .sd()
                        + 1e-100;
                quiet.add(new Model.Parameter(name, Exprs.number(spread), line.at()));
                free.add(new Fit.Estimate(name, spread / 1e4, spread * 10, line.at()));
                blurred.set(
                        k,
                        new Fit.Observe(line.quantity(), line.value(), ObservationLaw.NORMAL, symbol(name), line.at()));
            }
        }
        SeriesModel all = of(quiet, blurred, free);
        List<Fit.Estimate> used =
                free.stream().filter(each -> all.first().uses(each.name())).toList();
        // The others keep values that the model's checks are known to allow.
        Fit.Estimate.values(free, all.probes().get(0)).forEach((name, value) -> {
            if (used.stream().noneMatch(each -> each.name().equals(name))) {
                quiet.add(new Experiment.Assign(name, Exprs.number(value), fit.at()));
            }
        });
        return used.size() == free.size() ? all : of(quiet, blurred, used);
    }

    private SeriesModel of(List<Statement> statements, List<Fit.Observe> sensors, List<Fit.Estimate> free) {
        List<String> varied = Stream.concat(free.stream().map(Fit.Estimate::name), constantInputs.keySet().stream())
                .toList();
        SeriesLines writer = new SeriesLines(fit, statements, sensors, varied);
        boolean shifts = movingInputs.isEmpty() && writer.isAutonomous();
        List<Trajectory> trajectories = series.stream()
                .map(rows -> trajectory(rows, shifts ? rows.start() : 0))
                .toList();
        double span = series.stream()
                .mapToDouble(rows -> Arrays.stream(rows.forecastTimes()).max().orElse(rows.start()) - rows.start())
                .max()
                .orElseThrow();
        List<double[]> probes = new ArrayList<>(StartingPoints.of(
                free,
                Stream.concat(fit.model().statements().stream(), statements.stream())
                        .toList(),
                Planner.seedOf(fit.statements())));
        Map<Double, Shared> shared = new HashMap<>();
        List<SeriesModel.Member> members = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            SeriesRows rows = series.get(members.size());
            Shared own = shared.computeIfAbsent(movingInputs.isEmpty() ? trajectory.start() : members.size(), key -> {
                Experiment experiment = writer.experiment(curves(rows), trajectory.start(), trajectory.start() + span);
                Function<double[], Map<String, Double>> values = shares -> {
                    Map<String, Double> all = Fit.Estimate.values(free, shares);
                    all.putAll(trajectory.constants());
                    return all;
                };
                Function<List<double[]>, ParametrisedProblem> planning = some -> new ParametrisedProblem(
                        experiment,
                        new Design(
                                varied,
                                some.stream()
                                        .map(values)
                                        .map(point -> Vectors.of(
                                                varied.stream().map(point::get).toList()))
                                        .toList()));
                if (members.isEmpty()) {
                    keepAllowed(probes, planning, values, free.size());
                }
                return filtered(
                        planning.apply(EvenSample.of(Math.min(ANALYSED_POINTS, probes.size()), probes.size())
                                .mapToObj(probes::get)
                                .toList()),
                        sensors);
            });
            members.add(new SeriesModel.Member(rows, trajectory, own.model, own.filter));
        }
        return new SeriesModel(free, members, probes);
    }

    /** Drops the probes that the model's checks refuse. If that leaves only corners, the ranges are at fault. */
    private void keepAllowed(
            List<double[]> probes,
            Function<List<double[]>, ParametrisedProblem> planning,
            Function<double[], Map<String, Double>> values,
            int size) {
        List<BadInput> refusals = new ArrayList<>();
        List<ParametrisedProblem> planned = new ArrayList<>();
        probes.removeIf(probe -> {
            try {
                if (planned.isEmpty()) {
                    planned.add(planning.apply(List.of(probe)));
                }
                planned.get(0).check(values.apply(probe));
                return false;
            } catch (BadInput refused) {
                refusals.add(refused);
                return true;
            }
        });
        boolean hasRequirements = !fit.model().all(Model.Require.class).isEmpty()
                || !fit.all(Model.Require.class).isEmpty();
        if (probes.isEmpty()
                || (!hasRequirements && size > 0 && probes.size() <= 1 + 2 * size && refusals.size() >= 12 * size)) {
            throw refusals.get(probes.isEmpty() ? 0 : refusals.size() - 1);
        }
    }

    private Shared filtered(ParametrisedProblem planned, List<Fit.Observe> lines) {
        List<StateSpaceModel.Sensor> sensors = new ArrayList<>();
        for (Fit.Observe line : lines) {
            List<Experiment.Recorded> recorded = planned.problem().recorded();
            sensors.add(new StateSpaceModel.Sensor(
                    line.quantity().name(),
                    line.law(),
                    recorded.get(2 * sensors.size()).value(),
                    recorded.get(2 * sensors.size() + 1).value()));
        }
        planned.problem().recorded().stream()
                .filter(line -> line.value().contains(Call.class::isInstance))
                .forEach(line -> {
                    throw new BadInput(
                            line.at(),
                            "a fit cannot observe " + line.value() + ", which holds a measure or a statistic",
                            "Keep what is wanted in a state of its own.");
                });
        StateSpaceModel model = new StateSpaceModel(planned, sensors);
        Position at = lines.stream()
                .filter(line -> line.law() == ObservationLaw.EXACT)
                .map(Fit.Observe::at)
                .findFirst()
                .orElse(fit.at());
        if (!at.equals(fit.at()) && !planned.problem().isRandom()) {
            throw new BadInput(
                    at,
                    "a model with no noise cannot give rows that are seen exactly",
                    "Give observe an sd:, or the model a noise line.");
        }
        return new Shared(
                model,
                Filter.of(model)
                        .orElseThrow(
                                () -> new BadInput(
                                        at,
                                        "a state that moves continuously can be seen exactly only in a linear model, or in a diffusion with no other state",
                                        "Give observe an sd:, which may be estimated. A particle filter then takes any model.")));
    }

    private Trajectory trajectory(SeriesRows rows, double shift) {
        Map<String, Double> constants = new LinkedHashMap<>();
        constantInputs.forEach((name, values) -> constants.put(
                name,
                Arrays.stream(rows.pick(values))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElseThrow()));
        double[][] values = seen.stream().map(rows::pick).toArray(double[][]::new);
        for (int k = 0; k < values.length; k++) {
            values[k][0] = observed.get(k).law() == ObservationLaw.EXACT ? Double.NaN : values[k][0];
        }
        return new Trajectory(
                rows.start() - shift, Vectors.of(rows.times().length, n -> rows.times()[n] - shift), values, constants);
    }

    private Map<String, Curve> curves(SeriesRows rows) {
        Map<String, Curve> curves = new LinkedHashMap<>();
        movingInputs.forEach((name, all) -> {
            double[] values = rows.pick(all);
            int[] known = IntStream.range(0, values.length)
                    .filter(n -> Double.isFinite(values[n]))
                    .toArray();
            curves.put(
                    name,
                    new Curve(
                            name + "_data",
                            Vectors.of(known.length, n -> rows.times()[known[n]]),
                            Vectors.of(known.length, n -> values[known[n]]),
                            fit.all(Fit.Series.class).get(0).holds() ? Curve.Between.HOLD : Curve.Between.LINEAR));
        });
        return curves;
    }
}
