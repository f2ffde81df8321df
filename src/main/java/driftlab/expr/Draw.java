package driftlab.expr;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A random number, drawn once per path. Draws with one {@code id} are one and the same number. */
public record Draw(Law law, Expr first, Expr second, long id) implements Expr {
    public enum Law {
        UNIFORM,
        NORMAL,
        INTEGERS;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** The value below which the law puts a probability in (0, 1); NaN if the arguments name no law. */
        public double quantile(double first, double second, double probability) {
            if (!accepts(first, second)) {
                return Double.NaN;
            }
            return switch (this) {
                case UNIFORM -> Math.min(second, first + (second - first) * probability);
                case NORMAL -> first + second * Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
                case INTEGERS -> Math.min(second, first + Math.floor((second - first + 1) * probability));
            };
        }

        /** What to write in place of arguments that it does not accept. */
        public String advice() {
            return switch (this) {
                case UNIFORM -> "Give two finite ends, the lower first.";
                case NORMAL -> "Give a finite mean, and a standard deviation of 0 or more.";
                case INTEGERS -> "Give two whole numbers, the lower first.";
            };
        }

        public boolean accepts(double first, double second) {
            return Double.isFinite(first)
                    && Double.isFinite(second)
                    && switch (this) {
                        case UNIFORM -> first <= second;
                        case NORMAL -> second >= 0;
                        case INTEGERS -> first <= second && first == Math.rint(first) && second == Math.rint(second);
                    };
        }
    }

    /** Whether an expression is this draw, whatever has been put into its arguments. */
    public boolean isSame(Expr e) {
        return e instanceof Draw other && other.id == id;
    }

    @Override
    public Kind kind() {
        return Kind.DRAW;
    }

    @Override
    public List<Expr> children() {
        return List.of(first, second);
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return new Draw(law, change.apply(first), change.apply(second), id);
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return leaves.applyAsDouble(this);
    }

    @Override
    public String toString() {
        return Printer.text(this);
    }
}
