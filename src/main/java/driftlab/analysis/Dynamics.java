package driftlab.analysis;

import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.equation.Equation;
import driftlab.equation.Invariant;
import driftlab.equation.Side;
import driftlab.equation.StateVariable;
import driftlab.expr.Aggregate;
import driftlab.expr.Expr;
import driftlab.expr.Smoothness;
import driftlab.source.Problems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An equation, with what a scheme needs to know about it over a whole design. */
public record Dynamics(Equation equation, NoiseStructure noise, List<BoundaryClasses> boundaries)
        implements Serializable {
    /** Analyses the equation; {@code describe} names a point in a message, as in " at point 3 (N = 4)". */
    public static Dynamics of(Equation equation, Probes probes, IntFunction<String> describe) {
        Problems problems = new Problems();
        List<BoundaryClasses> boundaries = new ArrayList<>();
        Set<Integer> implied = implied(equation, probes);
        BiFunction<Integer, Side, BoundaryClass> classify =
                (i, side) -> side.bound(equation.states().get(i)).is(-side.inward() * Double.POSITIVE_INFINITY)
                                || equation.isDiscrete(i)
                        ? BoundaryClass.NONE
                        : side == Side.UPPER && implied.contains(i)
                                ? BoundaryClass.IMPLIED
                                : new BoundaryClassifier(equation, i, side).classify(probes, describe);
        IntStream.range(0, equation.size())
                .forEach(i -> problems.collect(() -> boundaries.add(
                        new BoundaryClasses(classify.apply(i, Side.LOWER), classify.apply(i, Side.UPPER)))));
        problems.throwIfAny();
        return new Dynamics(equation, NoiseStructure.of(equation, probes), List.copyOf(boundaries));
    }

    /** The states that a conserved total and the lower bounds of its members keep below their upper bounds. */
    private static Set<Integer> implied(Equation equation, Probes probes) {
        List<StateVariable> states = equation.states();
        Set<Integer> implied = new HashSet<>();
        for (Invariant law : equation.conserved()) {
            if (law.size() > 1
                    && law.members()
                            .allMatch(i -> law.weight(i) > 0 && states.get(i).hasLow())) {
                Expr spare = law.of(
                        i -> subtract(states.get(i).initial(), states.get(i).low()));
                law.members()
                        .filter(i -> states.get(i).hasHigh())
                        .filter(i -> {
                            Expr room = multiply(
                                    law.weight(i) * (1 + 1e-13),
                                    subtract(states.get(i).high(), states.get(i).low()));
                            return probes.everywhere().allMatch(probe -> probe.valueOf(spare) <= probe.valueOf(room));
                        })
                        .forEach(implied::add);
            }
        }
        return implied;
    }

    public boolean hasBoundary(Predicate<BoundaryClass> test) {
        return boundaries.stream().anyMatch(domain -> domain.has(test));
    }

    public boolean hasSmoothNoise() {
        return Smoothness.isSmooth(Aggregate.bundle(equation.diffusion().values()), equation.continuous());
    }

    /** Why a scheme that uses the slope of the noise cannot be used, if it cannot. */
    public Optional<String> refusalOfSlopes() {
        List<String> names = equation.continuous();
        if (!Smoothness.mayJump(Aggregate.bundle(equation.diffusion().values()), names)) {
            return Optional.empty();
        }
        return equation.diffusion()
                .values()
                .filter(g -> Smoothness.mayJump(g, names))
                .findFirst()
                .map(g -> "it needs the slope of the noise, and " + g + " may jump");
    }
}
