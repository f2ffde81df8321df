package driftlab.theory;

import driftlab.expr.Symbol;
import driftlab.theory.diffusion.Diffusion;
import driftlab.theory.diffusion.GrowthRate;
import driftlab.theory.diffusion.InvariantLine;
import driftlab.theory.diffusion.RegularInterval;
import driftlab.theory.equilibrium.Equilibria;
import driftlab.theory.equilibrium.Equilibrium;
import driftlab.theory.numeric.Answer;
import driftlab.theory.numeric.NoAnswer;
import driftlab.theory.stationary.Recurrence;
import driftlab.theory.stationary.StationaryLaw;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers the {@link TheorySummary} of one point. Each part may have no answer, and then leaves a note. */
record TheorySummariser(
        Supplier<double[]> steadyState,
        Supplier<List<Equilibrium>> equilibria,
        Supplier<Diffusion> diffusion,
        Supplier<Recurrence> recurrence,
        Supplier<StationaryLaw> law) {
    private static final double[] QUANTILES = {0.05, 0.25, 0.5, 0.75, 0.95};

    TheorySummary analysis() {
        Set<String> notes = new LinkedHashSet<>();
        attempt(steadyState, "No equilibrium is reached: ", notes);
        List<Equilibrium> rests =
                attempt(equilibria, "No equilibrium is reached: ", notes).orElse(List.of());
        if (rests.size() == Equilibria.MOST) {
            notes.add(
                    "Only the " + Equilibria.MOST + " equilibria found nearest to the mean initial state are listed.");
        }
        Optional<TheorySummary.Law> found = attempt(this::summary, "No stationary law is given: ", notes);
        // Whatever hides the ends hides the law too, whose note then says why.
        List<TheorySummary.End> ends = attempt(this::ends, "", new HashSet<>()).orElse(List.of());
        return new TheorySummary(rests, ends, found, List.copyOf(notes));
    }

    private static <T> Optional<T> attempt(Supplier<T> part, String lead, Set<String> notes) {
        try {
            return Optional.of(part.get());
        } catch (NoAnswer e) {
            notes.add((e.why().startsWith("there is") ? "T" + e.why().substring(1) : lead + e.why()) + ".");
            return Optional.empty();
        }
    }

    private TheorySummary.Law summary() {
        StationaryLaw found = law.get();
        Symbol x = diffusion.get().x();
        SortedMap<Double, Answer> quantiles = new TreeMap<>();
        Arrays.stream(QUANTILES).forEach(p -> quantiles.put(p, found.quantile(x, p)));
        return new TheorySummary.Law(
                x.name(), found.mean(x), found.variance(x), Collections.unmodifiableSortedMap(quantiles));
    }

    private List<TheorySummary.End> ends() {
        RegularInterval stretch = recurrence.get().last();
        return Stream.of(-1, 1)
                .map(side -> {
                    InvariantLine.End end = stretch.end(side);
                    return new TheorySummary.End(
                            end.state(),
                            end.bound(),
                            stretch.potential().tail(side).type(),
                            !stretch.fate(side).returns(),
                            end.isFinite()
                                    ? Answer.of(() -> GrowthRate.at(diffusion.get(), end.at(), side))
                                    : Answer.missing("the end is infinite"));
                })
                .toList();
    }
}
