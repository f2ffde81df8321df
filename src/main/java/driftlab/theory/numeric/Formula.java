package driftlab.theory.numeric;

import driftlab.expr.Aggregate;
import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Lookup;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** An expression laid out flat, to be evaluated many times. It keeps its working values, so it serves one thread. */
public final class Formula implements DoubleUnaryOperator {
    public static final double EPSILON = Math.ulp(1.0);

    /** A node, with the places of its operands among the earlier steps. */
    record Step(Expr node, int first, int second, int third) {
        IllegalStateException notAnOperation() {
            return new IllegalStateException(node + " has no operands");
        }
    }

    private final Step[] steps;
    private final double[] values;

    /** For each step that computes: its sign if it is plain arithmetic, its place, and its two operands. */
    private final int[] code;

    private final int variables;
    private final int result;

    /** The expression may hold the given leaves and no others. They take the first places. */
    public Formula(Expr e, List<? extends Expr> leaves) {
        List<Step> laid = new ArrayList<>();
        leaves.forEach(leaf -> laid.add(new Step(leaf, -1, -1, -1)));
        variables = leaves.size();
        result = lay(e, leaves, laid);
        steps = laid.toArray(new Step[0]);
        values = new double[steps.length];
        for (int i = variables; i < steps.length; i++) {
            values[i] = steps[i].node() instanceof Constant constant ? constant.value() : 0;
        }
        int[] all = new int[4 * steps.length];
        int size = 0;
        for (int i = variables; i < steps.length; i++) {
            if (steps[i].first() >= 0) {
                boolean square = steps[i].node() instanceof Binary b
                        && b.op() == Binary.Op.POWER
                        && b.right().is(2);
                all[size++] = square ? '*' : sign(steps[i].node());
                all[size++] = i;
                all[size++] = steps[i].first();
                all[size++] = square ? steps[i].first() : steps[i].second();
            }
        }
        code = Arrays.copyOf(all, size);
    }

    private static char sign(Expr node) {
        return node instanceof Binary binary && binary.op().spelling().length() == 1
                ? binary.op().spelling().charAt(0)
                : ' ';
    }

    private static int lay(Expr e, List<? extends Expr> leaves, List<Step> laid) {
        if (e instanceof Aggregate many) {
            return lay(many.asTree(), leaves, laid);
        }
        boolean isLeaf = switch (e.kind()) {
            case SYMBOL, SLOT, DRAW, CALL, INDEXED -> true;
            case CONSTANT, UNARY, BINARY, CHOICE, AGGREGATE, LOOKUP -> false;
        };
        if (isLeaf) {
            int place = leaves.indexOf(e);
            if (place < 0) {
                throw new NoAnswer(
                        e instanceof Draw
                                ? "it depends on a random draw, which differs from path to path"
                                : e.equals(Symbol.TIME) ? "it depends on the time t" : "it depends on " + e);
            }
            return place;
        }
        int[] operands = {-1, -1, -1};
        List<Expr> children = e.children();
        for (int i = 0; i < children.size(); i++) {
            operands[i] = lay(children.get(i), leaves, laid);
        }
        laid.add(new Step(e, operands[0], operands[1], operands[2]));
        return laid.size() - 1;
    }

    @Override
    public double applyAsDouble(double x) {
        values[0] = x;
        return run();
    }

    public double at(double... leaves) {
        System.arraycopy(leaves, 0, values, 0, variables);
        return run();
    }

    private double run() {
        double[] v = values;
        for (int i = 0; i < code.length; i += 4) {
            v[code[i + 1]] = switch (code[i]) {
                case '+' -> v[code[i + 2]] + v[code[i + 3]];
                case '-' -> v[code[i + 2]] - v[code[i + 3]];
                case '*' -> v[code[i + 2]] * v[code[i + 3]];
                case '/' -> v[code[i + 2]] / v[code[i + 3]];
                default -> value(steps[code[i + 1]]);
            };
        }
        return v[result];
    }

    private double value(Step step) {
        double first = values[step.first()];
        return switch (step.node().kind()) {
            case UNARY -> ((Unary) step.node()).op().apply(first);
            case LOOKUP -> ((Lookup) step.node()).curve().at(first);
            case BINARY -> ((Binary) step.node()).op().apply(first, values[step.second()]);
            case CHOICE -> values[first != 0 ? step.second() : step.third()];
            case CONSTANT, SYMBOL, SLOT, DRAW, CALL, AGGREGATE, INDEXED -> throw step.notAnOperation();
        };
    }

    /** How much of the last value may be rounding. */
    public double rounding() {
        return RoundingBound.of(steps, values, result);
    }

    /** Whether a product or a power on the way is too large for a double, which x / (1 + x * x) would hide. */
    public boolean overflowsAt(double x) {
        applyAsDouble(x);
        for (int i = variables; i < steps.length; i++) {
            if (steps[i].node() instanceof Binary binary
                    && (binary.op() == Binary.Op.MULTIPLY || binary.op() == Binary.Op.POWER)
                    && Double.isInfinite(values[i])
                    && Double.isFinite(values[steps[i].first()] + values[steps[i].second()])) {
                return true;
            }
        }
        return false;
    }

    /** Whether the value at x is zero but for rounding. */
    public boolean vanishesAt(double x) {
        return Math.abs(applyAsDouble(x)) <= rounding();
    }

    Step[] steps() {
        return steps;
    }

    int result() {
        return result;
    }
}
