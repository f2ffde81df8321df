package driftlab.fit;

import driftlab.data.Dataset;
import driftlab.data.Observed;
import driftlab.model.Statement;
import java.util.List;

/**
 * A checked fit, with its data read.
 *
 * @param lines what the fit adds to the model, with names in place of its inputs
 * @param observed the value in each row
 * @param data its one data set. It has bins if the script asks for them, or if there is exactly one input.
 */
public record FitPlan(
        Fit fit,
        Observed data,
        List<Statement> lines,
        List<Input> inputs,
        double[] observed,
        Predictor predictor,

        long seed) {

    public String name() {
        return fit.name();
    }

    public Dataset rows() {
        return data.sets().get(0);
    }

    public Fit.Observe observe() {
        return fit.all(Fit.Observe.class).get(0);
    }

    public List<Fit.Estimate> free() {
        return predictor.free();
    }

    Observations observations() {
        return new Observations(inputs.stream().map(Input::values).toList(), observed);
    }
}
