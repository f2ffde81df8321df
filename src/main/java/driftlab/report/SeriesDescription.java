package driftlab.report;

import driftlab.data.read.ColumnKind;
import driftlab.equation.Equation;
import driftlab.experiment.ParametrisedProblem;
import driftlab.fit.Fit;
import driftlab.fit.filter.Filter;
import driftlab.fit.series.SeriesPlan;
import driftlab.fit.series.SeriesResult;
import driftlab.fit.series.SeriesRows;
import driftlab.fit.series.TimeAxis;
import driftlab.support.Decimals;
import driftlab.support.Prose;
import driftlab.support.SerialDates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a fit to series will do, and in a few sentences what it found. */
public final class SeriesDescription {
    private SeriesDescription() {}

    public static String explanation(SeriesPlan plan, boolean latex) {
        String heading = "Fit '" + plan.fit().name() + "' of model '"
                + plan.fit().model().name() + "'";
        VariantDescription model = model(plan);
        List<Topic> topics = new ArrayList<>(model.topics());
        topics.addAll(DataDescription.topics(plan.data()));
        topics.add(
                new Topic(
                        "Method",
                        List.of(
                                method(plan),
                                "Estimates maximise it, with 95% profile-likelihood intervals and seed " + plan.seed()
                                        + ".",
                                "The model and its noise-free form are also fitted without the last fifth of each series, and scored on that.")));
        List<VariantDescription> accounts = List.of(new VariantDescription("", model.sde(), topics));
        return latex ? Explanation.latex(heading, accounts) : Explanation.text(heading, accounts);
    }

    static VariantDescription model(SeriesPlan plan) {
        ParametrisedProblem planned = plan.model().first().planned();
        Equation equation = planned.problem().equation();
        SdeDescription sde = new SdeDescription(planned.model(), equation);
        List<String> parameters = new ArrayList<>();
        plan.model().free().forEach(each -> parameters.add(each.name() + " is estimated within " + each.range() + "."));
        parameters.add(planned.variantModel().parameters().text());
        parameters.remove("");
        List<Topic> topics =
                new ArrayList<>(List.of(new Topic("Noise", NoiseDescription.of(planned.model(), equation))));
        topics.addAll(EventDescription.of(planned.model(), equation));
        topics.add(new Topic(
                "Observation",
                Stream.concat(plan.observed().stream().map(SeriesDescription::observation), Stream.of(times(plan)))
                        .toList()));
        topics.add(new Topic("Parameters", parameters));
        topics.removeIf(topic -> topic.lines().isEmpty());
        return new VariantDescription("", sde, topics);
    }

    public static String observation(Fit.Observe line) {
        return line.value()
                + switch (line.law()) {
                    case EXACT ->
                        " is " + line.quantity()
                                + " exactly, and the likelihood is conditional on the first row of each series.";
                    case NORMAL -> " is " + line.quantity() + " plus a normal error with sd " + line.spread() + ".";
                    case POISSON -> " is a Poisson count with mean " + line.quantity() + ".";
                    case NEGATIVE_BINOMIAL ->
                        " is a negative binomial count with mean " + line.quantity() + " and size " + line.spread()
                                + ".";
                };
    }

    public static String times(SeriesPlan plan) {
        TimeAxis axis = plan.axis();
        int count = plan.model().members().size();
        SeriesRows first = plan.model().members().get(0).rows();
        return (count == 1 ? "The series runs" : "The first of " + Prose.grouped(count) + " series runs") + " from t = "
                + Decimals.brief(first.start())
                + " to " + Decimals.brief(first.times()[first.times().length - 1]) + "."
                + (axis.kind() == ColumnKind.DATE
                        ? " The time 0 is " + SerialDates.text(axis.origin()) + "."
                        : axis.kind() == ColumnKind.CLOCK ? " The time 0 is midnight." : "");
    }

    static String method(SeriesPlan plan) {
        return "The likelihood comes from the " + plan.model().method().words()
                + switch (plan.model().method()) {
                    case TRANSITION_DENSITY -> ", solved between each two rows, as the one state is seen exactly.";
                    case MASTER_EQUATION -> ", solved between each two rows, as the one count is seen exactly.";
                    case KALMAN -> ", which is exact, as the model is linear with normal errors.";
                    case TRAJECTORY -> ", as nothing in the model is random.";
                    case PARTICLES -> ", as no exact method suits the model.";
                };
    }

    public static List<String> findings(SeriesResult result) {
        List<String> lines =
                new ArrayList<>(DataDescription.findings(result.plan().data()));
        result.findings().forEach(each -> lines.add(FitDescription.estimate(each)));
        lines.add(logLikelihood(result));
        lines.addAll(FitDescription.heldOut(result.heldOut()));
        return lines;
    }

    static String logLikelihood(SeriesResult result) {
        double error = result.precision().logLikelihood();
        Filter.Method method = result.plan().model().method();
        return "Log-likelihood " + fixed(result.logLikelihood(), method == Filter.Method.PARTICLES ? 2 : 3)
                + (method == Filter.Method.PARTICLES
                        ? " ± " + fixed(error, 2) + " (Monte Carlo error)"
                        : error >= 0.05 ? " ± " + fixed(error, 2) + " (numerical error)" : "")
                + ", by the " + method.words()
                + (method == Filter.Method.PARTICLES
                        ? " with " + Prose.count(result.precision().effort().particles(), "particle")
                        : "")
                + ".";
    }

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Decimals.brief(value);
    }
}
