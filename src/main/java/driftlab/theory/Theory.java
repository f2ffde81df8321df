package driftlab.theory;

import driftlab.model.Equation;
import java.util.Map;

/** What an equation implies without sampling. It does the symbolic work once, and may be shared among threads. */
public final class Theory {
    private final Equation equation;
    private final Lazy<NoiseFree> noiseFree;
    private final Lazy<Diffusion.Family> family;

    private Theory(Equation equation) {
        this.equation = equation;
        noiseFree = new Lazy<>(() -> new NoiseFree(equation));
        family = new Lazy<>(() -> Diffusion.Family.of(equation));
    }

    public static Theory of(Equation equation) {
        return new Theory(equation);
    }

    /** The theory at one point, given a value for every parameter. */
    public PointTheory at(Map<String, Double> parameters) {
        return new PointTheory(this, Map.copyOf(parameters));
    }

    Equation equation() {
        return equation;
    }

    Diffusion.Family family() {
        return family.get();
    }

    NoiseFree noiseFree() {
        return noiseFree.get();
    }
}
