package driftlab.report;

import driftlab.experiment.VariantModel;
import driftlab.expr.Symbol;
import driftlab.fit.Fit;
import driftlab.fit.FitPlan;
import driftlab.fit.FitResult;
import driftlab.fit.HeldOut;
import driftlab.fit.ParameterEstimate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** What a fit will do, and in a few sentences what it found. */
public final class FitDescription {
    private FitDescription() {}

    public static String explanation(FitPlan plan, boolean latex) {
        String heading =
                "Fit '" + plan.name() + "' of model '" + plan.fit().model().name() + "'";
        VariantDescription model = model(plan);
        List<Topic> topics = new ArrayList<>(model.topics());
        topics.addAll(DataDescription.topics(plan.data()));
        topics.add(
                new Topic(
                        "Method",
                        List.of(
                                "Maximum likelihood, from several starts with seed " + plan.seed()
                                        + ", with 95% profile-likelihood intervals.",
                                "The model and its noise-free form are also fitted to every other row, and scored on the rest.")));
        List<VariantDescription> accounts = List.of(new VariantDescription("", model.sde(), topics));
        return latex ? Explanation.latex(heading, accounts) : Explanation.text(heading, accounts);
    }

    static VariantDescription model(FitPlan plan) {
        VariantModel variantModel = plan.predictor().variantModel();
        SdeDescription sde =
                new SdeDescription(variantModel.model(), plan.predictor().equation());
        Fit.Observe observe = plan.observe();
        List<String> parameters = new ArrayList<>();
        plan.free().forEach(each -> parameters.add(each.name() + " is estimated within " + each.range() + "."));
        plan.inputs()
                .forEach(input ->
                        parameters.add(input.name() + (input.written() instanceof Symbol ? "" : " = " + input.written())
                                + " comes from each row."));
        parameters.add(variantModel.parameters().text());
        parameters.remove("");
        List<Topic> topics = new ArrayList<>(List.of(
                new Topic(
                        "Noise",
                        NoiseDescription.of(
                                variantModel.model(), plan.predictor().equation())),
                new Topic(
                        "Observation",
                        List.of(
                                "In each row, " + observe.value() + " is a draw from the long-run law of "
                                        + observe.quantity() + ", plus a normal error with sd " + observe.spread()
                                        + ".",
                                "Where there is no stationary law, the bound that attracts is the prediction. The initial state plays no part.")),
                new Topic("Parameters", parameters)));
        topics.removeIf(topic -> topic.lines().isEmpty());
        return new VariantDescription("", sde, topics);
    }

    public static List<String> findings(FitResult result) {
        List<String> lines =
                new ArrayList<>(DataDescription.findings(result.plan().data()));
        result.findings().forEach(each -> lines.add(estimate(each)));
        lines.addAll(heldOut(result.heldOut()));
        return lines;
    }

    static String estimate(ParameterEstimate each) {
        return each.name() + " = " + each.interval().text() + (each.flag().isEmpty() ? "" : ", " + each.flag());
    }

    static List<String> heldOut(HeldOut held) {
        if (held.rows() == 0) {
            return List.of("No rows were held out, as " + held.obstacle() + ".");
        }
        String own = "Held-out log-likelihood per row: " + perRow(held.model());
        String both = own + ", and " + perRow(held.noiseFree()) + " for the noise-free model.";
        String lead = " The model's lead per row is " + held.gain().text() + ".";
        return switch (held.verdict()) {
            case BETTER -> List.of(both, "The model with noise predicts the held-out rows better." + lead);
            case WORSE ->
                List.of(
                        both,
                        "The noise-free model predicts the held-out rows better: they speak against the noise." + lead);
            case NO_EVIDENCE ->
                List.of(
                        both,
                        "The held-out rows give no evidence for the noise: the noise-free model predicts them about as well."
                                + lead);
            case NO_COMPARISON ->
                List.of(own + ".", "There is no noise-free model to compare with, as " + held.obstacle() + ".");
        };
    }

    static String perRow(double logLikelihood) {
        return Double.isFinite(logLikelihood)
                ? new BigDecimal(logLikelihood)
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "missing";
    }
}
