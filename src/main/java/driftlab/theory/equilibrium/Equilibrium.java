package driftlab.theory.equilibrium;

import driftlab.support.Decimals;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A steady state of the noise-free model.
 *
 * @param states each declared state's value, in the order declared
 * @param rate the greatest real part of the eigenvalues of the linearised equation
 * @param reached whether the mean initial state leads here
 */
public record Equilibrium(Map<String, Double> states, Stability stability, double rate, boolean reached) {

    public enum Stability {
        STABLE("stable"),
        UNSTABLE("unstable"),
        HALF_STABLE("stable from one side only"),
        UNDECIDED("neutral to first order");

        private final String words;

        Stability(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    public String line() {
        return states.entrySet().stream()
                        .map(state -> state.getKey() + " = " + Decimals.brief(state.getValue()))
                        .collect(Collectors.joining(", ", "Without noise, ", " is an equilibrium: "))
                + stability.words()
                + (Double.isFinite(rate) && rate != 0 ? " (rate " + Decimals.brief(rate) + ")" : "")
                + (reached ? ", and the mean initial state leads there." : ".");
    }
}
