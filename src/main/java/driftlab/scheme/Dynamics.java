package driftlab.scheme;

import driftlab.model.Equation;
import driftlab.model.Smoothness;
import driftlab.source.Problems;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An equation, with what a scheme needs to know about it over a whole design. */
public record Dynamics(Equation equation, NoiseStructure noise, List<Domain> domains) implements Serializable {
    /** Analyses the equation; {@code describe} names a point in a message, as in " at point 3 (N = 4)". */
    public static Dynamics of(Equation equation, Probes probes, IntFunction<String> describe) {
        Problems problems = new Problems();
        List<Domain> domains = new ArrayList<>();
        IntStream.range(0, equation.size())
                .forEach(i -> problems.collect(() -> domains.add(new Domain(
                        new EdgeClassifier(equation, i, Side.LOWER).classify(probes, describe),
                        new EdgeClassifier(equation, i, Side.UPPER).classify(probes, describe)))));
        problems.throwIfAny();
        return new Dynamics(equation, NoiseStructure.of(equation, probes), List.copyOf(domains));
    }

    public boolean hasEdge(Predicate<Edge> test) {
        return domains.stream().anyMatch(domain -> domain.has(test));
    }

    boolean hasSmoothNoise() {
        List<String> names = equation.names();
        return equation.noiseCoefficients().allMatch(g -> Smoothness.isSmooth(g, names));
    }

    /** Why a scheme that uses the slope of the noise cannot be used, if it cannot. */
    Optional<String> refusalOfSlopes() {
        List<String> names = equation.names();
        return equation.noiseCoefficients()
                .filter(g -> Smoothness.mayJump(g, names))
                .findFirst()
                .map(g -> "it needs the slope of the noise, and " + g + " may jump");
    }
}
