package driftlab.figure;

import driftlab.experiment.Reference;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import java.util.List;
import java.util.Optional;

/** What a resolved expression of one variant stands for. */
record PlottedQuantity(SdeProblem problem, Expr formula) {

    /** Whether it is worked out from these parameters directly, and not by way of a result. */
    boolean uses(List<String> parameters) {
        return uses(problem.parameters().inlined(formula), parameters);
    }

    boolean isCondition() {
        return isCondition(referent());
    }

    /** The e of a record, of last(e) or of at(time, e), whose law in the long run is the stationary one. */
    Optional<Expr> observed() {
        Expr e = referent();
        if (Reference.RECORD.matches(formula)) {
            return e.contains(Call.class::isInstance) ? Optional.empty() : Optional.of(e);
        }
        return e instanceof Call call && call.form().reads(Form.Reading.INSTANT)
                ? Optional.of(lastArgument(call))
                : Optional.empty();
    }

    private Expr referent() {
        if (Reference.COLUMN.matches(formula)) {
            return problem.columns().get(Reference.COLUMN.indexIn(formula)).value();
        }
        return Reference.RECORD.matches(formula)
                ? problem.recorded().get(Reference.RECORD.indexIn(formula)).value()
                : formula;
    }

    private static boolean uses(Expr e, List<String> parameters) {
        return e instanceof Symbol symbol
                ? parameters.contains(symbol.name())
                : !(e instanceof Call) && e.children().stream().anyMatch(child -> uses(child, parameters));
    }

    private static boolean isCondition(Expr e) {
        if (e instanceof Call call) {
            // These give a value of their last argument.
            boolean picks = call.form().reads(Form.Reading.INSTANT)
                    || call.form().reads(Form.Reading.EXTREMUM)
                    || call.form() == Form.EQUILIBRIUM;
            return picks && isCondition(lastArgument(call));
        }
        return e instanceof Binary binary
                ? binary.op().isCondition()
                : e instanceof Unary unary && unary.op() == Unary.Op.NOT;
    }

    private static Expr lastArgument(Call call) {
        return call.argument(call.arguments().size() - 1);
    }
}
