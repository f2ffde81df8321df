package driftlab.theory.diffusion;

import driftlab.expr.Derivative;
import driftlab.expr.Expr;
import driftlab.support.Decimals;
import driftlab.theory.numeric.Formula;
import driftlab.theory.numeric.LocalIncrement;
import driftlab.theory.numeric.NoAnswer;
import java.util.function.IntFunction;

/** The rate at which the logarithm of the distance d from a bound changes, as d tends to 0: b / d - a / (2 d²). */
public final class GrowthRate {
    private GrowthRate() {}

    /** The rate for a quantity, at the end of the range where it is least. */
    public static double of(Diffusion diffusion, Expr e, IntFunction<InvariantLine.End> ends) {
        Formula formula = diffusion.formula(e);
        double middle = diffusion.middle();
        double slope = diffusion.formula(Derivative.of(e, diffusion.x().name())).applyAsDouble(middle);
        if (!(Math.abs(slope) > 0)) {
            throw new NoAnswer("a growth rate needs a quantity that rises or falls with the state");
        }
        int side = slope > 0 ? -1 : 1;
        InvariantLine.End end = ends.apply(side);
        if (!end.isFinite()) {
            throw new NoAnswer("there is no lower bound to measure the distance from");
        }
        // A quantity that leaves its bound like d to a power grows that many times as fast.
        LocalIncrement near = new LocalIncrement(formula, end.at());
        double power =
                StrictMath.log(near.change(-side * 0x1p-100) / near.change(-side * 0x1p-101)) / StrictMath.log(2);
        if (!(power > 0) || !Double.isFinite(power + near.atOrigin())) {
            throw new NoAnswer("there is no lower bound to measure the distance from");
        }
        return Decimals.round(power, 13) * at(diffusion, end.at(), side);
    }

    /** The rate for the distance from a bound that lies on one side. */
    public static double at(Diffusion diffusion, double bound, int side) {
        LocalIncrement drift = new LocalIncrement(diffusion.formula(diffusion.drift()), bound);
        LocalIncrement variance = new LocalIncrement(diffusion.formula(diffusion.variance()), bound);
        double[] rates = new double[3];
        double size = 0;
        for (int i = 0; i < rates.length; i++) {
            double step = -side * Math.scalb(1.0, -300 - 75 * i);
            double gain = drift.applyAsDouble(step) / step;
            double loss = variance.applyAsDouble(step) / (2 * step * step);
            rates[i] = gain - loss;
            size = Math.max(size, Math.abs(gain) + Math.abs(loss));
        }
        double change = rates[2] - rates[1];
        double ratio = change / (rates[1] - rates[0]);
        if (size < 1e-20) {
            return 0;
        }
        if (Math.abs(change) <= 1e-12 * size && Double.isFinite(size)) {
            return rates[2];
        }
        if (!(ratio > 0 && ratio < 0.5 && Math.abs(change) < 1e-4 * size)) {
            throw new NoAnswer("the distance from the bound does not change exponentially: "
                    + "the drift or the noise does not vanish in proportion to it");
        }
        // A small power of the distance dies slowly. Aitken's extrapolation removes it.
        return rates[2] + change * ratio / (1 - ratio);
    }
}
