package driftlab.theory;

import driftlab.equation.Equation;
import driftlab.theory.diffusion.ScalarReduction;
import driftlab.theory.equilibrium.NoiseFreeModel;
import driftlab.theory.numeric.Lazy;
import driftlab.theory.numeric.NoAnswer;
import java.util.Map;
import java.util.Optional;

/** What an equation implies without sampling. It does the symbolic work once, and may be shared among threads. */
public final class Theory {
    private final Equation equation;
    private final Lazy<NoiseFreeModel> noiseFree;
    private final Lazy<ScalarReduction> reduction;

    private final double start;

    private Theory(Equation declared) {
        start = declared.startTime();
        equation = declared.fromTimeZero();
        noiseFree = new Lazy<>(() -> new NoiseFreeModel(equation()));
        reduction = new Lazy<>(() -> {
            if (!declared.isDiffusion()) {
                throw new NoAnswer(
                        JumpTheory.obstacle(declared).orElse("it has Poisson transitions, and so is no diffusion"));
            }
            return ScalarReduction.of(equation());
        });
    }

    public static Theory of(Equation equation) {
        return new Theory(equation);
    }

    /** The theory at one point, given a value for every parameter. */
    public PointTheory at(Map<String, Double> parameters) {
        return new PointTheory(this, Map.copyOf(parameters));
    }

    /** Why the equation has no long-run law to give at any point; empty if it may have one. */
    public Optional<String> obstacle() {
        try {
            reduction();
            return Optional.empty();
        } catch (NoAnswer e) {
            return Optional.of(e.why());
        }
    }

    double start() {
        return start;
    }

    /** In a time that counts from the start. */
    Equation equation() {
        return equation;
    }

    ScalarReduction reduction() {
        return reduction.get();
    }

    NoiseFreeModel noiseFree() {
        return noiseFree.get();
    }
}
