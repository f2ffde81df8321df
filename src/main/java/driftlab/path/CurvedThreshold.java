package driftlab.path;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.lessOrEqual;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;
import static driftlab.expr.Exprs.symbol;

import driftlab.boundary.BoundaryCondition;
import driftlab.equation.Equation;
import driftlab.equation.ItoCalculus;
import driftlab.equation.SparseVector;
import driftlab.equation.StateVariable;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Routine;
import driftlab.step.BrownianBridge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A threshold that is no level of one state. A bridge of its distance knows neither bounds nor curvature, nor that a
 * cosine stays above -1. So the threshold is also looked for, by Newton's method in the direction of the noise.
 */
record CurvedThreshold(Threshold threshold, Routine.Builder routine) {
    /** The distance at a place in the domain, and whether the threshold is met there. */
    private record Trial(Expr distance, Expr met) {}

    /** Whether a path touched it between two steps, at which it was at these distances. */
    Expr touched(Expr before, Expr now, String role) {
        PathSegment segment = threshold.segment();
        Expr variance = segment.varianceOverStep(routine, threshold.distance(), role);
        if (variance.is(0)) {
            return ZERO;
        }
        Trial near = trial(now, 1 + 1e-6);
        Trial far = trial(now, 2);
        // A parabola through the first trial gives the true distance as a multiple of Newton's, or has no root.
        Expr discriminant = routine.let(subtract(ONE, multiply(4, divide(near.distance(), now))));
        Expr hasRoot = not(lessOrEqual(discriminant, number(1e-5)));
        Expr stretch = routine.let(choose(
                less(ZERO, discriminant),
                divide(number(2), add(ONE, sqrt(discriminant))),
                choose(hasRoot, ONE, number(2))));
        Expr stretchBefore = routine.let(segment.kept(role + " stretch"));
        routine.set(segment.kept(role + " stretch"), stretch);
        Expr contacts = BrownianBridge.touches(
                multiply(before, stretchBefore),
                multiply(now, stretch),
                variance,
                BrownianBridge.excursion(threshold.upward()));
        return and(contacts, and(hasRoot, or(near.met(), far.met())));
    }

    private Trial trial(Expr now, double newtonSteps) {
        PathSegment segment = threshold.segment();
        Equation equation = segment.withAbsorbedStatesStill();
        Expr distance = segment.duringStep(threshold.distance());
        SparseVector noise = ItoCalculus.noiseOf(distance, equation).map(routine::let);
        Expr length = routine.let(divide(multiply(newtonSteps, now), noise.squaredNorm()));
        ImpliedBounds bounds = segment.bounds();
        Map<String, Expr> place = new HashMap<>();

        List<Expr> stopped = new ArrayList<>();
        for (int i : equation.names().usedBy(distance).toArray()) {
            StateVariable state = equation.states().get(i);
            Expr along = equation.diffusion().row(i).dot(noise::get);
            Expr moved = routine.let(subtract(symbol(state.name()), multiply(length, along)));
            place.put(state.name(), routine.let(bounds.confined(state).nearest(moved)));
            if (BoundaryCondition.mayAbsorb(state)) {
                // Whether a path got as far as such a bound is for the rule to say.
                stopped.add(and(
                        not(BoundaryCondition.isFree(state, moved)),
                        BoundaryCondition.isFree(state, symbol(state.name()))));
            }
        }
        Expr free = not(sum(stopped.stream()));
        Expr there = routine.let(distance.substitute(place));
        Expr ahead = threshold.test().op() == Binary.Op.EQUAL ? multiply(there, now) : there;
        return new Trial(there, and(free, threshold.isStrict() ? less(ahead, ZERO) : lessOrEqual(ahead, ZERO)));
    }
}
