package driftlab.theory.stationary;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.List;

/** The law of a state that has come to rest. */
record PointMass(Symbol x, double place) implements StationaryLaw.Shape {
    @Override
    public double mean(Expr e) {
        return new Formula(e, List.of(x)).applyAsDouble(place);
    }

    @Override
    public double variance(Expr e) {
        return 0 * mean(e);
    }

    @Override
    public double quantile(Expr e, double probability) {
        return mean(e);
    }

    @Override
    public double density(Expr e, double value) {
        throw new NoAnswer("without noise the state rests at one value, which has no density");
    }

    @Override
    public StationaryLaw.Nodes nodes(Expr e, Expr width, double low, double high) {
        return new StationaryLaw.Nodes(new double[] {mean(e)}, new double[] {mean(width)}, new double[] {0});
    }
}
