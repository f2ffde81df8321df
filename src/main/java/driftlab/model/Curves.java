package driftlab.model;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.expr.Constant;
import driftlab.expr.Curve;
import driftlab.expr.Expr;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the lines of curves into expressions. */
final class Curves {
    private Curves() {}

    /** A curve of plain numbers. It is empty if a value is a parameter. */
    static Optional<Curve> table(Model.CurveLine line) {
        if (!Stream.concat(line.x().stream(), line.y().stream()).allMatch(Constant.class::isInstance)) {
            return Optional.empty();
        }
        return Optional.of(new Curve(
                line.name(),
                numbers(line.x()),
                numbers(line.y()),
                line.holds() ? Curve.Between.HOLD : Curve.Between.LINEAR));
    }

    /** Any curve, written out as a choice among its pieces. */
    static Expr piecewise(Model.CurveLine line, Expr argument) {
        return pieces(line, argument, -1, line.x().size() - 1);
    }

    /** Piece k begins at knot k, and piece -1 lies before them all. */
    private static Expr pieces(Model.CurveLine line, Expr argument, int first, int last) {
        List<Expr> x = line.x();
        List<Expr> y = line.y();
        if (first < last) {
            int middle = Math.floorDiv(first + last + 1, 2);
            return choose(
                    less(argument, x.get(middle)),
                    pieces(line, argument, first, middle - 1),
                    pieces(line, argument, middle, last));
        }
        if (first < 0 || first == x.size() - 1 || line.holds()) {
            return y.get(Math.max(0, first));
        }
        Expr slope = divide(subtract(y.get(first + 1), y.get(first)), subtract(x.get(first + 1), x.get(first)));
        return add(y.get(first), multiply(slope, subtract(argument, x.get(first))));
    }

    private static double[] numbers(List<Expr> constants) {
        return constants.stream()
                .mapToDouble(each -> ((Constant) each).value() + 0.0)
                .toArray();
    }
}
