package driftlab.analysis;

import driftlab.equation.Equation;
import driftlab.equation.Side;
import driftlab.expr.Smoothness;
import driftlab.source.Problems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        IntStream.range(0, equation.size())
                .forEach(i -> problems.collect(() -> boundaries.add(new BoundaryClasses(
                        new BoundaryClassifier(equation, i, Side.LOWER).classify(probes, describe),
                        new BoundaryClassifier(equation, i, Side.UPPER).classify(probes, describe)))));
        problems.throwIfAny();
        return new Dynamics(equation, NoiseStructure.of(equation, probes), List.copyOf(boundaries));
    }

    public boolean hasBoundary(Predicate<BoundaryClass> test) {
        return boundaries.stream().anyMatch(domain -> domain.has(test));
    }

    public boolean hasSmoothNoise() {
        List<String> names = equation.names();
        return equation.diffusion().values().allMatch(g -> Smoothness.isSmooth(g, names));
    }

    /** Why a scheme that uses the slope of the noise cannot be used, if it cannot. */
    public Optional<String> refusalOfSlopes() {
        List<String> names = equation.names();
        return equation.diffusion()
                .values()
                .filter(g -> Smoothness.mayJump(g, names))
                .findFirst()
                .map(g -> "it needs the slope of the noise, and " + g + " may jump");
    }
}
