package driftlab.theory.master;

import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.equation.Invariant;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.HistoryStates;
import driftlab.support.Vectors;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.ScalarReduction;
import driftlab.theory.numeric.DiscreteLaw;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A model of Poisson transitions with one degree of freedom, at one point. Its state is a whole number x.
 *
 * @param moves each with a rate in x and the time
 * @param states each state in terms of x
 * @param low the least x in the domain, which may be infinite, as may {@code high}
 */
public record JumpChain(
        Symbol x, List<Move> moves, Map<String, Expr> states, DiscreteLaw starts, double low, double high) {
    static final String LEAVES = "a jump would leave the domain, or its rate is negative or not finite";
    private static final int MOST_STATES = 1 << 21;

    public record Move(int size, Expr rate) {}

    /** The states from {@code first} on that a solver takes into account. */
    record Window(long first, int size, boolean cutBelow, boolean cutAbove) {
        boolean isWhole() {
            return !cutBelow && !cutAbove;
        }
    }

    public static JumpChain of(Equation equation, Map<String, Double> parameters) {
        List<Invariant> fixed = new ArrayList<>(equation.conserved());
        // A counter that no rate reads can be left out, as if it stood still.
        IntStream.range(0, equation.size())
                .filter(i -> equation.states().get(i).isOfHistory())
                .forEach(i -> fixed.add(new Invariant(new TreeMap<>(Map.of(i, 1.0)))));
        ScalarReduction reduction = InvariantLine.of(equation.states(), fixed)
                .map(ScalarReduction::along)
                .orElseThrow(
                        () -> new NoAnswer(
                                "the master equation is solved for one count alone, or one degree of freedom after conservation"));
        Diffusion line = reduction.at(parameters);
        List<Move> moves = new ArrayList<>();
        for (Event event : equation.events()) {
            Expr rate = event.rate().orElseThrow();
            if (rate.isDrawn()
                    || rate.contains(node -> node instanceof Symbol symbol && HistoryStates.isCounter(symbol.name()))) {
                throw new NoAnswer("a rate holds a random draw or a count of firings");
            }
            if (!(event.stoichiometry().get(reduction.line().pivot()).bind(parameters) instanceof Constant size
                    && size.value() == (int) size.value())) {
                throw new NoAnswer("the master equation needs jumps of fixed, whole sizes");
            }
            moves.add(new Move((int) size.value(), rate.bind(parameters).substitute(line.states())));
        }
        DiscreteLaw starts = DiscreteLaw.of(line.start(), 4096);
        if (Arrays.stream(starts.values()).anyMatch(value -> value != Math.rint(value))
                || line.start().find(Draw.class).stream()
                        .anyMatch(draw -> !draw.law().counts())) {
            throw new NoAnswer(
                    "the master equation needs a start that is a whole number, or is drawn from whole numbers");
        }
        return new JumpChain(
                line.x(),
                moves,
                line.states(),
                starts,
                Math.ceil(line.low().at() - 1e-9),
                Math.floor(line.high().at() + 1e-9));
    }

    /** A quantity over the states at each state of a window, given the time. */
    double[] values(Expr e, Window window, double time) {
        Formula formula = new Formula(e.substitute(states), Double.isNaN(time) ? List.of(x) : List.of(x, Symbol.TIME));
        return Vectors.of(window.size, k -> formula.at((double) (window.first + k), time));
    }

    /** The initial law on a window. */
    double[] start(Window window) {
        double[] law = new double[window.size];
        for (int n = 0; n < starts.values().length; n++) {
            law[(int) ((long) starts.values()[n] - window.first)] += starts.weights()[n];
        }
        return law;
    }

    /** Tries ever wider windows about the start, until the solver gives a value. */
    <T> T widening(int firstMargin, Function<Window, Optional<T>> solver) {
        double least = Arrays.stream(starts.values()).min().orElseThrow();
        double most = Arrays.stream(starts.values()).max().orElseThrow();
        if (least < low || most > high) {
            throw new NoAnswer("some initial values lie outside the domain");
        }
        for (double margin = firstMargin; ; margin *= 2) {
            double first = Math.max(low, least - margin);
            double last = Math.min(high, most + margin);
            if (last - first > MOST_STATES) {
                throw new NoAnswer("paths spread over more than two million counts, or without end");
            }
            Window window = new Window((long) first, (int) (last - first) + 1, first > low, last < high);
            Optional<T> found = solver.apply(window);
            if (found.isPresent() || window.isWhole()) {
                return found.orElseThrow(() -> new NoAnswer("the master equation could not be solved"));
            }
        }
    }

    static double mean(double[] law, double[] values) {
        return IntStream.range(0, law.length)
                .filter(k -> law[k] != 0)
                .mapToDouble(k -> law[k] * values[k])
                .sum();
    }
}
