package driftlab.theory.stationary;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Symbol;
import driftlab.support.Sorted;
import driftlab.theory.diffusion.CoordinateMap;
import driftlab.theory.numeric.Bisection;
import driftlab.theory.numeric.Discontinuities;
import driftlab.theory.numeric.Factors;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.NoAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** The stationary law of a quantity, from the ranges of the state on which that quantity only rises or only falls. */
final class MonotoneBranches {
    private static final int MOST = 500;

    /** The weight beyond the outermost ends counts as theirs. */
    private record Branch(double from, double to, double atFrom, double atTo, double below, double above) {
        double least() {
            return Math.min(atFrom, atTo);
        }

        double most() {
            return Math.max(atFrom, atTo);
        }
    }

    private final SpeedDensity density;
    private final DoubleUnaryOperator e;
    private final DoubleUnaryOperator slope;
    private final List<Branch> branches = new ArrayList<>();

    MonotoneBranches(SpeedDensity density, Symbol x, Expr quantity) {
        this.density = density;
        CoordinateMap coordinates = density.coordinates;
        e = coordinates.read(quantity, x);
        Expr derivative = Derivative.of(quantity, x.name());
        slope = coordinates.read(derivative, x);
        double[] bulk = density.bulk();
        double[] grid = new double[4 * bulk.length - 3];
        Arrays.setAll(
                grid, i -> i % 4 == 0 ? bulk[i / 4] : bulk[i / 4] + (bulk[i / 4 + 1] - bulk[i / 4]) * (i % 4) / 4);
        Expr marked = quantity;
        for (Expr divisor : Factors.divisors(quantity)) {
            marked = Exprs.add(marked, Exprs.abs(divisor));
        }

        double[] turns = Sorted.merged(
                Discontinuities.on(grid, marked, change -> coordinates.read(change, x)),
                Discontinuities.signChanges(grid, List.of(derivative), change -> coordinates.read(change, x)));
        if (turns.length > MOST) {
            throw new NoAnswer("the quantity rises and falls too often over the stationary law's range");
        }
        // Past a finite end's limit the distance underflows, and x is the bound itself.
        double first = coordinates.limit(-1) - (Double.isFinite(coordinates.low()) ? 800 : 0);
        double last = coordinates.limit(1) + (Double.isFinite(coordinates.high()) ? 800 : 0);
        double[] cuts = Sorted.merged(turns, new double[] {first, bulk[0], bulk[bulk.length - 1], last});
        for (int i = 1; i < cuts.length; i++) {
            keep(cuts[i - 1], cuts[i], i == 1, i == cuts.length - 1, turns);
        }
    }

    private void keep(double a, double b, boolean first, boolean last, double[] turns) {
        double from = Arrays.binarySearch(turns, a) >= 0 ? inside(a, b) : a;
        double to = Arrays.binarySearch(turns, b) >= 0 ? inside(b, a) : b;
        double below = first ? Double.NEGATIVE_INFINITY : a;
        double above = last ? Double.POSITIVE_INFINITY : b;
        Branch branch = new Branch(from, to, limit(a, from), limit(b, to), below, above);
        if (!Double.isNaN(branch.least())) {
            branches.add(branch);
        } else if (density.between(below, above) > 1e-12) {
            throw new NoAnswer("the quantity has no value on part of the stationary law's range");
        }
    }

    /** The value at a branch's end, unless the quantity jumps there. */
    private double limit(double end, double inside) {
        double there = e.applyAsDouble(end);
        double here = e.applyAsDouble(inside);
        double expected = slope.applyAsDouble(inside) * density.coordinates.slope(inside) * (end - inside);
        return Double.isFinite(there) && Math.abs(there - here) <= 2 * Math.abs(expected) ? there : here;
    }

    /** A place clear of a jump, on the side of it that belongs to the branch. */
    private double inside(double turn, double towards) {
        double step =
                Math.min(Math.abs(towards - turn) / 2, 16 * Formula.EPSILON * density.coordinates.grain(turn) + 1e-300);
        return turn + Math.copySign(step, towards - turn);
    }

    double quantile(double probability) {
        double least = branches.stream().mapToDouble(Branch::least).min().orElseThrow();
        double most = branches.stream().mapToDouble(Branch::most).max().orElseThrow();
        // The smaller of the two tails is the one that is known to full relative accuracy.
        DoublePredicate enough = probability <= 0.5
                ? value -> weight(value, true) >= probability
                : value -> weight(value, false) <= 1 - probability;
        // A quantile that only rounding parts from 0 is 0.
        boolean passesZero = branches.stream().anyMatch(b -> b.least() <= 0 && b.most() >= 0 && b.least() < b.most());
        double tail = Math.min(probability, 1 - probability);
        if (passesZero && least < 0 && Math.abs(weight(0, probability <= 0.5) - tail) < 1e-10 * tail) {
            return 0;
        }
        return enough.test(least) ? least : Bisection.edge(enough, least, most)[1];
    }

    /** The probability that the quantity is at most a value, or that it is above it. */
    private double weight(double value, boolean atMost) {
        double total = 0;
        for (Branch branch : branches) {
            if (value >= branch.most() || value < branch.least()) {
                total += (value >= branch.most()) == atMost ? density.between(branch.below(), branch.above()) : 0;
            } else {
                double u = crossing(branch, value);
                total += (branch.atFrom() < branch.atTo()) == atMost
                        ? density.between(branch.below(), u)
                        : density.between(u, branch.above());
            }
        }
        return total;
    }

    private double crossing(Branch branch, double value) {
        DoublePredicate reached = u -> e.applyAsDouble(u) <= value;
        if (reached.test(branch.from()) == reached.test(branch.to())) {
            // The value lies between an end's limit and the first place inside.
            return reached.test(branch.from()) == (branch.atFrom() < branch.atTo()) ? branch.to() : branch.from();
        }
        return Bisection.edge(reached, branch.from(), branch.to())[0];
    }

    double density(double value) {
        double total = 0;
        boolean top = branches.stream().allMatch(branch -> branch.most() <= value);
        for (Branch branch : branches) {
            if (value > branch.least() && value < branch.most()) {
                total += at(crossing(branch, value));
            } else if (value == branch.least() || value == branch.most()) {
                total += atEnd(branch, value, top);
            }
        }
        if (!Double.isFinite(total)) {
            throw new NoAnswer("the stationary density is infinite at that value");
        }
        return total;
    }

    /** Where branches meet, the density is the limit from above; at the greatest value, from below. */
    private double atEnd(Branch branch, double value, boolean top) {
        if (branch.least() == branch.most()) {
            boolean flat = slope.applyAsDouble(branch.from() / 2 + branch.to() / 2) == 0;
            if (flat && density.between(branch.below(), branch.above()) > 1e-12) {
                throw new NoAnswer("the quantity takes that very value with a positive probability");
            }
            return 0;
        }
        if (value == branch.most() && !top) {
            return 0;
        }
        int side = branch.atFrom() == value ? -1 : 1;
        double u = side < 0 ? branch.from() : branch.to();
        if (side * u < 30 || Double.isInfinite(density.coordinates.end(side))) {
            double inner = u - side * 1e-4 * (branch.to() - branch.from());
            boolean turns = Math.abs(slope.applyAsDouble(u)) < 1e-6 * Math.abs(slope.applyAsDouble(inner));
            return turns && at(u) > 0 ? Double.POSITIVE_INFINITY : at(u);
        }
        double reach = density.tail(side).reach();
        double change = at(reach) / at(reach - side);
        return change > 1 + 1e-9 ? Double.POSITIVE_INFINITY : change > 1 - 1e-9 ? at(reach) : 0;
    }

    private double at(double u) {
        double log = density.logAt(u) - StrictMath.log(density.coordinates.slope(u));
        return log < -745 ? 0 : StrictMath.exp(log) / Math.abs(slope.applyAsDouble(u));
    }
}
