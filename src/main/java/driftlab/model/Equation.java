package driftlab.model;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Expr;
import driftlab.expr.Simplifier;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Itô equation {@code dX_i = drift_i dt + sum_j diffusion_ij dW_j}. The Brownian motions are independent:
 * correlations are already in the diffusion. Expressions hold states, parameters, draws and the time.
 *
 * @param diffusion one row per state, one column per source
 * @param noiseFreeDrift the drift of the model with its noise lines struck out; 0 for a coloured variable
 * @param conserved a basis of the weights w for which {@code sum_i w_i X_i} never changes, under the boundary rules too
 * @param exchanges the transitions that move several states, one of which has a bound
 */
public record Equation(
        List<Variable> states,
        List<Expr> drift,
        List<Source> sources,
        List<List<Expr>> diffusion,
        List<Expr> noiseFreeDrift,
        List<List<Double>> conserved,
        List<Exchange> exchanges)
        implements Serializable {

    /**
     * A Brownian motion.
     *
     * @param name as declared, or its number among the unnamed; variants share the random numbers of a name
     */
    public record Source(String name) implements Serializable {
        /** The quotes keep a declared name from being taken for a number. */
        static Source declared(String label) {
            return new Source("'" + label + "'");
        }

        public boolean isDeclared() {
            return name.startsWith("'");
        }

        /** The name as the script gave it, or the number. */
        public String label() {
            return isDeclared() ? name.substring(1, name.length() - 1) : name;
        }
    }

    public int size() {
        return states.size();
    }

    public List<String> names() {
        return states.stream().map(Variable::name).toList();
    }

    /** The same states and sources, with other coefficients. */
    public Equation with(List<Expr> otherDrift, List<List<Expr>> otherDiffusion) {
        return new Equation(states, otherDrift, sources, otherDiffusion, noiseFreeDrift, conserved, exchanges);
    }

    /** The equation with every coefficient changed. */
    public Equation map(UnaryOperator<Expr> change) {
        return new Equation(
                states,
                drift.stream().map(change).toList(),
                sources,
                diffusion.stream().map(row -> row.stream().map(change).toList()).toList(),
                noiseFreeDrift,
                conserved,
                exchanges.stream().map(exchange -> exchange.map(change)).toList());
    }

    /** Every drift, then every entry of the diffusion. */
    public Stream<Expr> coefficients() {
        return Stream.concat(drift.stream(), noiseCoefficients());
    }

    public Stream<Expr> noiseCoefficients() {
        return diffusion.stream().flatMap(List::stream);
    }

    /** How one source moves each state. */
    public List<Expr> column(int source) {
        return diffusion.stream().map(row -> row.get(source)).toList();
    }

    /** The other states that transitions move together with one. */
    public List<Integer> partners(int state) {
        return IntStream.range(0, size())
                .filter(k -> k != state && exchanges.stream().anyMatch(each -> each.moves(state) && each.moves(k)))
                .boxed()
                .toList();
    }

    /** The covariance of two states' increments, per unit of time. */
    public Expr covariance(int first, int second) {
        return covariance(diffusion.get(first), second);
    }

    /** The same for a state and anything else that has a coefficient for each source. */
    public Expr covariance(List<Expr> noise, int state) {
        return Simplifier.simplify(sum(IntStream.range(0, sources.size())
                .mapToObj(j -> multiply(noise.get(j), diffusion.get(state).get(j)))));
    }
}
