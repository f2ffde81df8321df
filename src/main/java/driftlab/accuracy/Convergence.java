package driftlab.accuracy;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.sum;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.equation.StateNames;
import driftlab.equation.StateVariable;
import driftlab.experiment.Job;
import driftlab.experiment.SdeProblem;
import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Choice;
import driftlab.expr.Derivative;
import driftlab.expr.DividedDifference;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Rewriter;
import driftlab.expr.Singularity;
import driftlab.expr.Smoothness;
import driftlab.expr.Symbol;
import driftlab.expr.Valuation;
import driftlab.results.WeakOrder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known before any rerun of how a quantity converges as the step shrinks.
 *
 * @param order the weak order that theory gives, which is reported wherever the reruns agree with it
 * @param leastOrder the lowest order that a bound on the bias allows for
 * @param scale the size of the terms that the quantity is made of, by which a value that should be 0 is judged
 * @param cancels whether it is a sum, and so carries the rounding of those terms
 * @param thresholded the states that it compares with a level, so that it may be equally wrong at several steps
 */
record Convergence(double order, double leastOrder, double scale, boolean cancels, Set<String> thresholded) {
    /** A little below the 1/2 of a path that is read at its steps, for terms that have not yet died out. */
    private static final double USUAL_LEAST_ORDER = 0.4;

    /** The chance of lying next to a square-root bound converges as slowly as the density there is steep. */
    private static final double SINGULAR_LEAST_ORDER = 0.15;

    /** {@code start} holds the parameters and the initial states of a typical point. */
    static Convergence of(SdeProblem problem, Expr written, Map<String, Double> start) {
        Expr quantity = problem.unrolled(written);
        StateNames states = problem.equation().names();
        Set<String> thresholded = states.usedBy(
                        Aggregate.bundle(quantity.find(Expr.class).stream().flatMap(Convergence::thresholded)))
                .mapToObj(states::get)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> rooted = Smoothness.underRootOrLog(quantity);
        boolean singular = problem.hasNoise()
                && IntStream.range(0, states.size())
                        .anyMatch(i -> (thresholded.contains(states.get(i)) || rooted.contains(states.get(i)))
                                && Stream.of(Side.values()).anyMatch(side -> hasSteepDensity(problem, i, side)));
        double ofTerms = magnitude(quantity, start);
        double scale = ofTerms > 0 && Double.isFinite(ofTerms) ? ofTerms : magnitude(quantity, drifted(problem, start));
        double order = WeakOrder.weakOrder(problem, quantity);
        double least = singular
                ? SINGULAR_LEAST_ORDER
                : Math.max(USUAL_LEAST_ORDER, Math.min(0.8 * order, trustedOrder(problem)));
        return new Convergence(
                order, least, Double.isFinite(scale) ? scale : 0, quantity.contains(Convergence::isSum), thresholded);
    }

    /** The parameters and the initial states of a typical point of a variant. */
    static Map<String, Double> start(Job job, int variant) {
        SdeProblem problem = job.problems().get(variant);
        return problem.equation().start(job.parameters(variant, problem.typicalPoint()));
    }

    /** That of a function of several statistics. */
    static Convergence slowest(List<Convergence> parts) {
        return new Convergence(
                parts.stream().mapToDouble(Convergence::order).min().orElseThrow(),
                parts.stream().mapToDouble(Convergence::leastOrder).min().orElseThrow(),
                0,
                false,
                Set.of());
    }

    /** The same for a share of paths, which has no terms. */
    Convergence ofShare() {
        return new Convergence(order, leastOrder, 0, false, Set.of());
    }

    /** The same, where the reruns have ruled out every order that it allowed for. */
    Convergence ofAnyOrder() {
        return new Convergence(order, SINGULAR_LEAST_ORDER, scale, cancels, thresholded);
    }

    /** How much of the theory's order is taken on trust: less where the problem has what that theory leaves out. */
    private static double trustedOrder(SdeProblem problem) {
        List<String> states = problem.equation().continuous();
        Expr all = Aggregate.bundle(Stream.concat(
                problem.equation().coefficients(),
                problem.equation().events().stream().flatMap(event -> event.rate().stream())));
        if (problem.scheme().scheme().dampsNoise()
                || problem.dynamics()
                        .hasBoundary(boundary -> (boundary.isCrossed()
                                        && !problem.scheme().scheme().reflectsExactly())
                                || boundary.hasInfiniteDrift())
                || Smoothness.mayJump(all, states)
                || all.contains(Convergence::isSingularInTime)) {
            return USUAL_LEAST_ORDER;
        }
        return Smoothness.isSmooth(all, states) ? 1 : 0.6;
    }

    /** A square-root bound at which the drift vanishes too holds its paths, and the density beside it stays finite. */
    private static boolean hasSteepDensity(SdeProblem problem, int index, Side side) {
        StateVariable state = problem.equation().states().get(index);
        BoundaryClass boundary = problem.dynamics().boundaries().get(index).at(side);
        return boundary.hasInfiniteDrift()
                || (boundary == BoundaryClass.ROOT
                        && !new DividedDifference(state.name(), side.bound(state))
                                .valueAtAnchor(problem.equation().drift().get(index))
                                .is(0));
    }

    /** Steps end at the jumps and corners of a forcing, but can do nothing about a root or a pole. */
    private static boolean isSingularInTime(Expr node) {
        return Singularity.of(node).stream()
                .anyMatch(each -> each.type() == Singularity.Type.JUMP
                        ? node.isDrawn() && node.dependsOnTime()
                        : each.type() != Singularity.Type.KINK
                                && each.locus().filter(Expr::dependsOnTime).isPresent());
    }

    /** The part of a node that it compares with a level, if any. */
    private static Stream<Expr> thresholded(Expr node) {
        boolean jumps = Singularity.has(node, Singularity.Type.JUMP)
                || (node instanceof Call call && call.form().reads(Form.Reading.EVENT_COUNT));
        return !jumps ? Stream.empty() : Stream.of(node instanceof Choice choice ? choice.condition() : node);
    }

    private static boolean isSum(Expr e) {
        return e instanceof Binary binary
                ? binary.op() == Binary.Op.ADD || binary.op() == Binary.Op.SUBTRACT
                : e instanceof Aggregate many && many.isSum();
    }

    /** The start, with each state as far out as its drift there could take it. It gives a size to what starts at 0. A stiff drift ends its own push, so none lasts longer than the shortest time of relaxation. */
    private static Map<String, Double> drifted(SdeProblem problem, Map<String, Double> start) {
        double end = problem.timing().duration().evaluate(start);
        Map<String, Double> later = new HashMap<>(start);
        later.put(Symbol.TIME.name(), problem.timing().start() + end / Math.E);
        Map<String, Double> moved = new HashMap<>(later);
        Equation equation = problem.equation();
        Valuation typical = Equation.typical(later);
        double fastest = IntStream.range(0, equation.size())
                .mapToDouble(i -> Math.abs(Derivative.partial(
                                equation.drift().get(i),
                                equation.states().get(i).symbol())
                        .evaluate(typical)))
                .filter(rate -> !Double.isNaN(rate))
                .max()
                .orElse(0);
        double push = Math.min(end, 1 / fastest);
        for (int i = 0; i < equation.size(); i++) {
            moved.merge(
                    equation.states().get(i).name(),
                    push * Math.abs(equation.drift().get(i).evaluate(typical)),
                    (x, change) -> Math.abs(x) + change);
        }
        return moved;
    }

    /** Its size at the start, if no term cancelled another. */
    private static double magnitude(Expr e, Map<String, Double> start) {
        return Math.abs(new Rewriter(Convergence::withoutCancellation).apply(e).evaluate(Equation.typical(start)));
    }

    private static Expr withoutCancellation(Expr e, Rewriter inner) {
        if (e instanceof Call call) {
            return Form.Kind.MEASURE.matches(call)
                    ? inner.apply(call.argument(call.arguments().size() - 1))
                    : ONE;
        }
        return isSum(e) ? sum(e.children().stream().map(term -> abs(inner.apply(term)))) : e.map(inner);
    }
}
