package driftlab.theory;

import driftlab.support.Decimals;
import driftlab.theory.diffusion.FellerClass;
import driftlab.theory.equilibrium.Equilibrium;
import driftlab.theory.numeric.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * All that the equations say at one point, for people to read.
 *
 * @param equilibria of the noise-free model: all of them for one degree of freedom, and otherwise the one it reaches
 * @param ends the two ends of the range in which paths end up, where there is one degree of freedom and noise
 * @param notes why any part is absent
 */
public record TheorySummary(List<Equilibrium> equilibria, List<End> ends, Optional<Law> law, List<String> notes) {

    /**
     * One end of the range, named by the state whose bound it is.
     *
     * @param attracts whether paths can end up there, given the boundary rule
     * @param growthRate the exponent of the distance from it, close to it
     */
    public record End(String state, double at, FellerClass type, boolean attracts, Answer growthRate) {
        String line() {
            boolean reflects = type == FellerClass.REGULAR && !attracts;
            return "The boundary " + state + " = " + Decimals.brief(at) + " is " + type.spelling() + " ("
                    + type.meaning() + ")"
                    + (reflects ? " and reflects." : attracts ? " and attracts." : " and does not attract.")
                    + (growthRate.isMissing()
                            ? ""
                            : " Close to it, the distance from it grows at the rate "
                                    + Decimals.brief(growthRate.value()) + ".");
        }
    }

    /** The stationary law of one state, with quantiles by rising probability. */
    public record Law(String state, Answer mean, Answer variance, SortedMap<Double, Answer> quantiles) {
        List<String> lines() {
            List<String> lines = new ArrayList<>();
            lines.add(state + " has a stationary law, with " + moment("mean", mean) + " and "
                    + moment("variance", variance) + ".");
            if (quantiles.values().stream().noneMatch(Answer::isMissing) && variance.value() != 0) {
                lines.add(quantiles.entrySet().stream()
                        .map(q -> Decimals.brief(q.getValue().value()) + " (" + Decimals.brief(100 * q.getKey()) + "%)")
                        .collect(Collectors.joining(", ", "Its quantiles are ", ".")));
            }
            return lines;
        }

        private static String moment(String name, Answer answer) {
            return answer.isMissing()
                    ? "no " + name + " (" + answer.note() + ")"
                    : name + " " + Decimals.brief(answer.value());
        }
    }

    /** The analysis as whole sentences. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        equilibria.forEach(equilibrium -> lines.add(equilibrium.line()));
        ends.forEach(end -> lines.add(end.line()));
        law.ifPresent(found -> lines.addAll(found.lines()));
        lines.addAll(notes);
        return lines;
    }
}
