package driftlab.scheme;

import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Polynomial;
import driftlab.expr.Routine;
import driftlab.expr.Simplifier;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.model.Equation;
import driftlab.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How an equation and its measures depend on the time alone: where they switch, and how fast they vary. A state that
 * moves at a fixed speed is a clock, and counts as the time.
 *
 * @param measures calls, whose arguments count unless they are read at one time
 */
public record Forcing(Equation equation, List<Call> measures) {
    private static final double PER_PULSE = 16;
    private static final Set<Unary.Op> PERIODIC = Set.of(Unary.Op.SIN, Unary.Op.COS, Unary.Op.TAN, Unary.Op.FLOOR);

    /** The time in the middle of the step. */
    static final Symbol MIDDLE = symbol(Routine.TEMPORARY + " middle");

    /** The times at which a comparison such as {@code t < 8} changes, as expressions of the parameters. */
    public Stream<Expr> switches() {
        return changes().filter(change -> !change.isDrawn()).flatMap(Forcing::zeros);
    }

    /** Functions of the time and the parameters, at whose zeros the equation switches in ways that have no formula. */
    public Stream<Expr> otherSwitches() {
        return changes()
                .filter(change -> !change.isDrawn() && !isStraight(change))
                .distinct();
    }

    /** Whether each path switches at times of its own that have no formula, so that no step can be fitted to them. */
    public boolean hasUnknownSwitches() {
        return changes().anyMatch(change -> change.isDrawn() && !isStraight(change));
    }

    /** The rates at which the arguments of its waves, pulses and staircases move. */
    public Stream<Expr> rates() {
        return Stream.of(ratesOfFunctions(), ratesOfDrawnPulses(), ratesOfPhases())
                .flatMap(rates -> rates);
    }

    /** Steps cannot end at a drawn time, so many must fit between two such. */
    private Stream<Expr> ratesOfDrawnPulses() {
        List<Expr> times = changes()
                .filter(Expr::isDrawn)
                .flatMap(Forcing::zeros)
                .distinct()
                .toList();
        return IntStream.range(0, times.size())
                .boxed()
                .flatMap(i -> times.subList(0, i).stream()
                        .map(earlier ->
                                divide(number(PER_PULSE), abs(Simplifier.simplify(subtract(times.get(i), earlier))))));
    }

    private Stream<Expr> ratesOfFunctions() {
        return timeOnlyNodes()
                .filter(Unary.class::isInstance)
                .map(Unary.class::cast)
                .map(node -> {
                    Expr speed = abs(Derivative.of(node.operand(), "t"));
                    return switch (node.op()) {
                        case SIN, COS, TAN, TANH -> speed;
                        // A decay has long since died out at a typical time, but a narrow pulse may still be to come.
                        case EXP ->
                            speed.dependsOnTime()
                                    ? sqrt(abs(Derivative.of(Derivative.of(node.operand(), "t"), "t")))
                                    : speed;
                        case FLOOR -> multiply(node.isDrawn() ? PER_PULSE : 1, speed);
                        default -> ZERO;
                    };
                });
    }

    /** A step that is a whole turn of a phase sees it stand still, and so does half of such a step. */
    private Stream<Expr> ratesOfPhases() {
        List<String> names = equation.names();
        return terms().flatMap(e -> e.find(Unary.class).stream())
                .filter(node -> PERIODIC.contains(node.op()) && node.dependsOn(names) && !isComputed(node))
                .map(node -> abs(add(
                        Derivative.of(node.operand(), "t"),
                        sum(IntStream.range(0, names.size())
                                .mapToObj(i -> multiply(
                                        Derivative.of(node.operand(), names.get(i)),
                                        equation.drift().get(i)))))));
    }

    /** The equation with every switch read in the middle of the step, so that one at either end does not leak into it. */
    Equation switchedMidway() {
        return equation.map(e -> switchedAt(MIDDLE, e));
    }

    /** An expression with every switch read at some time. */
    public Expr switchedAt(Expr time, Expr e) {
        return isSwitch(e) ? byClocks(e).substitute(Map.of("t", time)) : e.map(part -> switchedAt(time, part));
    }

    /** Whether it is a comparison or a staircase in the time alone. */
    public boolean isSwitch(Expr e) {
        boolean jumps = e instanceof Binary test
                ? test.op().isComparison()
                : e instanceof Unary unary && unary.op() == Unary.Op.FLOOR;
        return jumps && isTimeOnly(byClocks(e));
    }

    /** For each comparison and staircase in the time alone, a function that is zero where it changes. */
    private Stream<Expr> changes() {
        return timeOnlyNodes().flatMap(node -> {
            if (node instanceof Binary test && test.op().isComparison()) {
                return Stream.of(subtract(test.left(), test.right()));
            }
            return node instanceof Unary stairs && stairs.op() == Unary.Op.FLOOR
                    ? Stream.of(Exprs.unary(Unary.Op.SIN, multiply(Math.PI, stairs.operand())))
                    : Stream.empty();
        });
    }

    private static boolean isStraight(Expr e) {
        return pieces(e).allMatch(piece -> line(piece).isPresent());
    }

    private static Stream<Expr> zeros(Expr e) {
        return pieces(e)
                .flatMap(piece -> line(piece).stream())
                .map(line -> negate(divide(line.coefficient(0), line.coefficient(1))));
    }

    private static Optional<Polynomial> line(Expr e) {
        return Polynomial.in(e, Symbol.TIME.name()).filter(line -> line.degree() == 1);
    }

    /** The expression with each abs of the time taken either way, so that abs(t - 8) < 1 counts as two. */
    private static Stream<Expr> pieces(Expr e) {
        for (Unary size : e.find(Unary.class)) {
            if (size.op() == Unary.Op.ABS && size.dependsOnTime()) {
                return Stream.of(size.operand(), negate(size.operand()))
                        .flatMap(side -> pieces(e.replace(size::equals, side)));
            }
        }
        return Stream.of(e);
    }

    private Stream<Expr> terms() {
        Stream<Expr> followed = measures.stream()
                .filter(call -> call.form() != Form.AT && call.form() != Form.LAST)
                .flatMap(call -> call.arguments().stream());
        Map<String, Expr> clocks = clocks();
        return Stream.concat(equation.coefficients(), followed).map(e -> e.substitute(clocks));
    }

    private Expr byClocks(Expr e) {
        return e.substitute(clocks());
    }

    private Map<String, Expr> clocks() {
        Map<String, Expr> clocks = new HashMap<>();
        List<String> names = equation.names();
        for (int i = 0; i < names.size(); i++) {
            Variable state = equation.states().get(i);
            Expr speed = equation.drift().get(i);
            boolean free = state.rule() == null && equation.partners(i).isEmpty();
            boolean steady = !speed.is(0) && !speed.dependsOnTime() && !speed.dependsOn(names);
            if (free && steady && equation.diffusion().get(i).stream().allMatch(g -> g.is(0))) {
                clocks.put(state.name(), add(state.initial(), multiply(speed, Symbol.TIME)));
            }
        }
        return clocks;
    }

    private Stream<Expr> timeOnlyNodes() {
        return terms().filter(Expr::dependsOnTime)
                .flatMap(e -> e.find(Expr.class).stream())
                .filter(this::isTimeOnly);
    }

    private boolean isTimeOnly(Expr e) {
        return e.dependsOnTime() && !e.dependsOn(equation.names()) && !isComputed(e);
    }

    /** Whether it holds a measure or a value from the equations, as a call or by its inner name. */
    private static boolean isComputed(Expr e) {
        return e.contains(node -> node instanceof Call
                || (node instanceof Symbol symbol && symbol.name().startsWith("#")));
    }
}
