package driftlab.fit;

import driftlab.experiment.Setting;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.model.Derivation;
import driftlab.model.Equation;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.theory.Theory;
import java.util.List;

/** Makes the {@link Predictor} of a fit, and refuses a model or an observation that has none. */
final class Predictors {
    private Predictors() {}

    static Predictor of(Setting setting, Fit.Observe observe, Expr sd, List<Fit.Estimate> free, List<String> inputs) {
        Scope scope = setting.scope();
        Equation equation = Derivation.of(setting.model(), scope);
        Theory theory = Theory.of(equation);
        theory.obstacle().ifPresent(why -> {
            throw new BadInput(
                    observe.at(),
                    "model '" + setting.model().name() + "' cannot be fitted by its long-run law: " + why,
                    "");
        });
        if (sd instanceof Constant constant && !(constant.value() > 0)) {
            throw new BadInput(
                    observe.at(), "sd: must be above 0", "For exact observations, give the size of their rounding.");
        }
        List<Model.Require> requirements = setting.model().all(Model.Require.class).stream()
                .map(line -> new Model.Require(
                        setting.atPoints(line.condition(), "this condition", line.at()), line.message(), line.at()))
                .toList();
        setting.model()
                .all(Model.Warn.class)
                .forEach(line -> setting.atPoints(line.condition(), "this condition", line.at()));
        Predictor predictor = new Predictor(
                setting,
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
