package driftlab.theory.stationary;

import driftlab.expr.Expr;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.NoAnswer;
import java.util.function.UnaryOperator;

/** The stationary law at one point. Quantities are expressions of the states and parameters. It serves one thread. */
public final class StationaryLaw implements LongRun {

    /**
     * A quadrature rule: the mean of f(e) is the sum of {@code exp(logWeights[i]) * f(values[i])}.
     *
     * @param widths the kernel's standard deviation at each node
     */
    public record Nodes(double[] values, double[] widths, double[] logWeights) {}

    /** The law of x itself. Quantities are in terms of x. */
    interface Shape {
        double mean(Expr e);

        double variance(Expr e);

        double quantile(Expr e, double probability);

        double density(Expr e, double value);

        Nodes nodes(Expr e, Expr width, double low, double high);
    }

    private final Shape shape;
    private final UnaryOperator<Expr> inCoordinate;

    StationaryLaw(Shape shape, UnaryOperator<Expr> inCoordinate) {
        this.shape = shape;
        this.inCoordinate = inCoordinate;
    }

    public Answer mean(Expr e) {
        return Answer.of(() -> shape.mean(inCoordinate.apply(e)));
    }

    public Answer variance(Expr e) {
        return Answer.of(() -> shape.variance(inCoordinate.apply(e)));
    }

    public Answer quantile(Expr e, double probability) {
        return probability > 0 && probability < 1
                ? Answer.of(() -> shape.quantile(inCoordinate.apply(e), probability))
                : Answer.missing("the probability of a quantile must lie strictly between 0 and 1");
    }

    public Answer density(Expr e, double value) {
        return Double.isFinite(value)
                ? Answer.of(() -> shape.density(inCoordinate.apply(e), value))
                : Answer.missing("a density needs a finite value to be read at");
    }

    /**
     * A rule fine enough to integrate a normal kernel in e, whose standard deviation is {@code width}, to about
     * 1e-6, if the kernel is centred between {@code low} and {@code high}. Weights below exp(-100) are left out. There
     * are no nodes if e holds the time or a draw.
     */
    public Nodes nodes(Expr e, Expr width, double low, double high) {
        try {
            return shape.nodes(inCoordinate.apply(e), inCoordinate.apply(width), low, high);
        } catch (NoAnswer unreadable) {
            return new Nodes(new double[0], new double[0], new double[0]);
        }
    }
}
