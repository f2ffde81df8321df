package driftlab.fit.filter;

import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.expr.Gradient;
import driftlab.expr.Lookup;
import driftlab.expr.Simplifier;
import driftlab.expr.Smoothness;
import driftlab.expr.Symbol;
import driftlab.theory.numeric.Formula;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** An expression as a constant plus a multiple of each of some variables. Its parts are free of them. */
record AffineForm(Expr constant, SparseVector slopes) {
    /** Empty unless the expression is written as such. */
    static Optional<AffineForm> of(Expr e, List<String> variables) {
        if (e.isDrawn() || Smoothness.mayJump(e, variables)) {
            return Optional.empty();
        }
        SortedMap<Integer, Expr> slopes = new TreeMap<>();
        Gradient.of(e, variables::contains)
                .forEach((name, slope) -> slopes.put(variables.indexOf(name), Simplifier.simplify(slope)));
        if (!Smoothness.isSmooth(e, variables)
                || slopes.values().stream().anyMatch(slope -> slope.dependsOn(variables))
                || e.find(Lookup.class).stream().anyMatch(curve -> curve.dependsOn(variables))) {
            return Optional.empty();
        }
        return Optional.of(new AffineForm(
                e.bind(variables.stream().collect(Collectors.toMap(name -> name, name -> 0.0))),
                SparseVector.of(slopes)));
    }

    /** At some parameter values, as functions of the time. */
    Bound at(Map<String, Double> parameters) {
        return new Bound(
                inTime(constant, parameters),
                slopes.indices().toArray(),
                slopes.values().map(slope -> inTime(slope, parameters)).toArray(Formula[]::new));
    }

    static Formula inTime(Expr e, Map<String, Double> parameters) {
        return new Formula(e.bind(parameters), List.of(Symbol.TIME));
    }

    record Bound(Formula constant, int[] places, Formula[] slopes) {
        /** Writes the slopes into a row of a matrix whose other entries stay 0, and returns the constant. */
        double fill(double time, double[] matrix, int first) {
            for (int n = 0; n < places.length; n++) {
                matrix[first + places[n]] = slopes[n].applyAsDouble(time);
            }
            return constant.applyAsDouble(time);
        }
    }
}
