package driftlab.theory.numeric;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Adaptive Gauss–Legendre quadrature that halves its worst piece first. */
public final class Quadrature {
    public static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(7);
    private static final int MOST_PIECES = 2000;

    private record Piece(double from, double to, double value, double error) {}

    /** An integral, and roughly that of the absolute value. */
    public record Result(double value, double size) {}

    private Quadrature() {}

    /** The integral over the stretches between rising cuts, to a share of the integral of |f|; NaN if out of reach. */
    public static double integral(DoubleUnaryOperator f, double[] cuts, double tolerance) {
        return of(f, cuts, tolerance, 0).value();
    }

    /** Where rounding stands in the way of the tolerance, 3e-7 will do. So will any error that is negligible. */
    public static Result of(DoubleUnaryOperator f, double[] cuts, double tolerance, double negligible) {
        PriorityQueue<Piece> pieces = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error()));
        for (int i = 1; i < cuts.length; i++) {
            pieces.add(piece(f, cuts[i - 1], cuts[i]));
        }
        while (true) {
            double total = 0;
            double size = 0;
            double error = 0;
            for (Piece piece : pieces) {
                total += piece.value();
                size += Math.abs(piece.value());
                error += piece.error();
            }
            if (!(error > tolerance * size + negligible)) {
                return new Result(total, size);
            }
            Piece worst = pieces.remove();
            if (pieces.size() > MOST_PIECES + cuts.length || worst.to() - worst.from() < 256 * Math.ulp(worst.to())) {
                return new Result(error <= 3e-7 * size ? total : Double.NaN, size);
            }
            double middle = worst.from() / 2 + worst.to() / 2;
            pieces.add(piece(f, worst.from(), middle));
            pieces.add(piece(f, middle, worst.to()));
        }
    }

    private static Piece piece(DoubleUnaryOperator f, double a, double b) {
        // Uneven parts, so that no jump can hide at the same spot from both estimates.
        double cut = a + 0.45 * (b - a);
        double parts = rule(f, a, cut) + rule(f, cut, b);
        return new Piece(a, b, parts, Math.abs(parts - rule(f, a, b)));
    }

    private static double rule(DoubleUnaryOperator f, double a, double b) {
        return (b - a) / 2 * RULE.integrate(s -> f.applyAsDouble(a + (b - a) * (1 + s) / 2));
    }
}
