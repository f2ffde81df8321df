package driftlab.fit;

import driftlab.equation.Equation;
import driftlab.equation.ModelLowering;
import driftlab.experiment.VariantModel;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.theory.Theory;
import java.util.List;

/** Makes the {@link Predictor} of a fit, and refuses a model or an observation that has none. */
final class Predictors {
    private Predictors() {}

    static Predictor of(
            VariantModel variantModel, Fit.Observe observe, Expr sd, List<Fit.Estimate> free, List<String> inputs) {
        for (Model.Index index : variantModel.model().all(Model.Index.class)) {
            throw new BadInput(
                    observe.at(),
                    "a model with arrays cannot be fitted by its long-run law, and '"
                            + variantModel.model().name() + "' has the index " + index.name(),
                    "");
        }
        Scope scope = variantModel.scope();
        Equation equation = ModelLowering.of(variantModel.model(), scope);
        Theory theory = Theory.of(equation);
        theory.obstacle().ifPresent(why -> {
            throw new BadInput(
                    observe.at(),
                    "model '" + variantModel.model().name() + "' cannot be fitted by its long-run law: " + why,
                    "");
        });
        if (sd instanceof Constant constant && !(constant.value() > 0)) {
            throw new BadInput(
                    observe.at(), "sd: must be above 0", "For exact observations, give the size of their rounding.");
        }
        List<Model.Require> requirements = variantModel.model().all(Model.Require.class).stream()
                .map(line -> new Model.Require(
                        variantModel.atPoints(line.condition(), "this condition", line.at()),
                        line.message(),
                        line.at()))
                .toList();
        variantModel
                .model()
                .all(Model.Warn.class)
                .forEach(line -> variantModel.atPoints(line.condition(), "this condition", line.at()));
        Predictor predictor = new Predictor(
                variantModel,
                equation,
                theory,
                steady(scope, observe.quantity(), observe.at()),
                steady(scope, sd, observe.at()),
                requirements,
                free,
                inputs,
                0,
                0);
        for (Fit.Estimate each : free) {
            if (!predictor.uses(each.name())) {
                throw new BadInput(
                        each.at(),
                        "'" + each.name() + "' has no bearing on the long-run law of " + observe.quantity(),
                        "Leave it out of estimate. The initial state plays no part in a fit.");
            }
        }
        return predictor;
    }

    private static Expr steady(Scope scope, Expr written, Position at) {
        Expr e = scope.formula(written, at);
        if (e.dependsOnTime() || e.isDrawn()) {
            throw new BadInput(at, written + " depends on the time or on a draw", "Use states and parameters only.");
        }
        return e;
    }
}
