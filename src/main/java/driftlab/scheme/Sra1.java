package driftlab.scheme;

import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.subtract;

import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.equation.SparseMatrix;
import driftlab.equation.SparseVector;
import driftlab.expr.Expr;
import driftlab.step.StepWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The stochastic Runge–Kutta method SRA1 for additive noise: two evaluations of the drift and two normals per source
 * (Rößler 2010, SIAM J. Numer. Anal. 48, 922).
 */
final class Sra1 implements Scheme {
    @Override
    public String name() {
        return "sra1";
    }

    @Override
    public String description() {
        return "Rößler's Runge–Kutta method SRA1, for additive noise";
    }

    @Override
    public Orders orders(Dynamics dynamics) {
        return new Orders(dynamics.noise() == NoiseStructure.NONE ? 2 : 1.5, 2);
    }

    @Override
    public Optional<String> refusal(Dynamics dynamics) {
        return dynamics.noise().compareTo(NoiseStructure.ADDITIVE) <= 0
                ? Optional.empty()
                : Optional.of("it needs additive noise, and this noise depends on the states");
    }

    @Override
    public List<Expr> advance(StepWriter step) {
        List<Expr> x = step.states();
        SparseMatrix noise = step.equation().diffusion();
        List<Expr> drift = step.each(step.equation().drift()::get);
        UnaryOperator<Expr> atEnd = step.at(x, 1);
        List<Expr> early = step.each(i -> meanPath(step, noise.row(i), UnaryOperator.identity()));
        List<Expr> late = step.each(i -> meanPath(step, noise.row(i), atEnd));
        UnaryOperator<Expr> atStage = step.at(
                step.each(i -> add(
                        add(x.get(i), multiply(drift.get(i), StepWriter.length(0.75))), multiply(1.5, late.get(i)))),
                0.75);
        return step.each(i -> {
            Expr slope = add(
                    drift.get(i),
                    multiply(2, atStage.apply(step.equation().drift().get(i))));
            Expr next = step.plusNoise(add(x.get(i), multiply(slope, StepWriter.length(1.0 / 3))), noise.row(i), atEnd);
            boolean steady = noise.row(i).values().noneMatch(g -> g.dependsOnTime());
            return steady ? next : add(next, subtract(early.get(i), late.get(i)));
        });
    }

    /** The noise times the Brownian path's mean over the step. */
    private static Expr meanPath(StepWriter step, SparseVector row, UnaryOperator<Expr> place) {
        return row.map(g -> multiply(0.5, place.apply(g)))
                .dot(j -> add(step.increment(j), multiply(1 / Math.sqrt(3), step.innerIncrement(j))));
    }
}
