package driftlab.equation;

import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Rewriter;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
 * @param reactions the transitions that flow, in their order
 * @param events the jumps, which the drift and the diffusion do not hold
 * @param continuous the states that may move between events
 */
public record Equation(
        List<StateVariable> states,
        StateNames names,
        List<Expr> drift,
        List<Source> sources,
        SparseMatrix diffusion,
        List<Expr> noiseFreeDrift,
        ByState<Invariant> conserved,
        ByState<Reaction> reactions,
        List<Event> events,
        StateNames continuous,
        List<Delay> delays,
        double startTime)
        implements Serializable {

    /** A plain diffusion from the time 0. */
    public Equation(
            List<StateVariable> states,
            StateNames names,
            List<Expr> drift,
            List<Source> sources,
            SparseMatrix diffusion,
            List<Expr> noiseFreeDrift,
            ByState<Invariant> conserved,
            ByState<Reaction> reactions) {
        this(
                states,
                names,
                drift,
                sources,
                diffusion,
                noiseFreeDrift,
                conserved,
                reactions,
                List.of(),
                names,
                List.of(),
                0);
    }

    /** Whether it has neither events nor delays. */
    public boolean isDiffusion() {
        return events.isEmpty() && delays.isEmpty();
    }

    /** Whether a state changes at events alone. */
    public boolean isDiscrete(int state) {
        return !continuous.contains(names.get(state));
    }

    /** As a step between events sees it: a state that stands still there needs no bounds. */
    public Equation betweenEvents() {
        return events.isEmpty()
                ? this
                : new Equation(
                        IntStream.range(0, size())
                                .mapToObj(i -> isDiscrete(i) ? states.get(i).unbounded() : states.get(i))
                                .toList(),
                        names,
                        drift,
                        sources,
                        diffusion,
                        noiseFreeDrift,
                        conserved,
                        reactions,
                        events,
                        continuous,
                        delays,
                        startTime);
    }

    /** The same in a time that counts from its start. */
    public Equation fromTimeZero() {
        if (startTime == 0) {
            return this;
        }
        Rewriter later =
                Rewriter.substituting(Map.of(Symbol.TIME.name(), Exprs.add(Symbol.TIME, Exprs.number(startTime))));
        Equation shifted = map(later);
        return new Equation(
                states,
                names,
                shifted.drift,
                sources,
                shifted.diffusion,
                noiseFreeDrift.stream().map(later).toList(),
                conserved,
                shifted.reactions,
                events.stream().map(event -> event.map(later)).toList(),
                continuous,
                delays,
                0);
    }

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

    /** The parameters, the start time, and a typical initial value of each state. */
    public Map<String, Double> start(Map<String, Double> parameters) {
        Map<String, Double> values = new HashMap<>(parameters);
        values.put(Symbol.TIME.name(), startTime);
        Valuation typical = typical(values);
        states.forEach(state -> values.put(state.name(), state.initial().evaluate(typical)));
        return values;
    }

    /** These values, and each draw a little off its median, where a symmetric model may be singular. */
    public static Valuation typical(Map<String, Double> values) {
        return new Valuation(leaf -> leaf.evaluate(values, draw -> 0.55 + 0.01 * Math.floorMod(draw.id(), 7)));
    }

    /** The same states and sources, with other coefficients. */
    public Equation with(List<Expr> otherDrift, SparseMatrix otherDiffusion) {
        return new Equation(
                states,
                names,
                otherDrift,
                sources,
                otherDiffusion,
                noiseFreeDrift,
                conserved,
                reactions,
                events,
                continuous,
                delays,
                startTime);
    }

    /** The equation with every coefficient changed. */
    public Equation map(UnaryOperator<Expr> change) {
        return new Equation(
                states,
                names,
                drift.stream().map(change).toList(),
                sources,
                diffusion.mapRows(i -> diffusion.row(i).map(change)),
                noiseFreeDrift,
                conserved,
                Reaction.indexed(
                        reactions.stream().map(reaction -> reaction.map(change)).toList()),
                events,
                continuous,
                delays,
                startTime);
    }

    /** Every drift, then every entry of the diffusion. */
    public Stream<Expr> coefficients() {
        return Stream.concat(drift.stream(), diffusion.values());
    }

    /** All coefficients as one expression, to be searched. */
    public Expr bundle() {
        return Aggregate.bundle(coefficients());
    }

    /** The reactions that move a state together with others, one of which has a bound. A rule holds them back. */
    public List<Reaction> transfers(int state) {
        return reactions.at(state).stream()
                .filter(each -> each.stoichiometry().entries().size() > 1)
                .filter(each -> each.stoichiometry()
                        .indices()
                        .anyMatch(i -> states.get(i).hasBound()))
                .toList();
    }

    /** The other states that its {@link #transfers} move. */
    public List<Integer> partners(int state) {
        return transfers(state).stream()
                .flatMapToInt(each -> each.stoichiometry().indices())
                .filter(k -> k != state)
                .distinct()
                .sorted()
                .boxed()
                .toList();
    }

    /** The covariance of two states' increments, per unit of time. */
    public Expr covariance(int first, int second) {
        return covariance(diffusion.row(first), second);
    }

    /** The same for a state and anything else that has a coefficient for each source. */
    public Expr covariance(SparseVector noise, int state) {
        SparseVector row = diffusion.row(state);
        return Simplifier.simplify(
                noise.entries().size() > row.entries().size() + 8 ? row.dot(noise::get) : noise.dot(row::get));
    }
}
