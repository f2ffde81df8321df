package driftlab.expr;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Erf;

/** A random number, drawn once per path. A law with one argument has 0 as its second. Draws with one {@code id} are one and the same number. */
public record Draw(Law law, Expr first, Expr second, long id) implements Expr {
    public enum Law {
        UNIFORM("a, b"),
        NORMAL("mean, sd"),
        INTEGERS("a, b"),
        EXPONENTIAL("mean"),
        GAMMA("shape, scale"),
        LOGNORMAL("mu, sd"),
        POISSON("mean"),
        BINOMIAL("n, p");

        private static final double LARGEST_COUNT = 1e9;

        private final String arguments;

        Law(String arguments) {
            this.arguments = arguments;
        }

        public String usage() {
            return spelling() + "(" + arguments + ")";
        }

        public int arity() {
            return arguments.contains(",") ? 2 : 1;
        }

        /** Whether its values are whole numbers. */
        public boolean counts() {
            return this == INTEGERS || this == POISSON || this == BINOMIAL;
        }

        /** The probability of one value of a law that {@link #counts}. */
        public double probability(double first, double second, double value) {
            return switch (this) {
                case INTEGERS -> 1 / (second - first + 1);
                case POISSON -> first == 0 ? 1 : InverseCdf.poisson(first).probability((int) value);
                case BINOMIAL ->
                    second == 0 || second == 1
                            ? 1
                            : InverseCdf.binomial(first, second).probability((int) value);
                case UNIFORM, NORMAL, EXPONENTIAL, GAMMA, LOGNORMAL -> 0;
            };
        }

        /** The value that has the same rank as z has in the standard normal law. */
        public double atNormalScore(double first, double second, double z) {
            if (this == NORMAL || this == LOGNORMAL) {
                return this == NORMAL ? first + second * z : StrictMath.exp(first + second * z);
            }
            return quantile(first, second, Math.max(0x1p-53, Math.min(1 - 0x1p-53, Erf.erfc(-z / Math.sqrt(2)) / 2)));
        }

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
                case EXPONENTIAL -> -first * StrictMath.log1p(-probability);
                case GAMMA -> second * InverseCdf.gamma(first, probability);
                case LOGNORMAL -> StrictMath.exp(first + second * InverseCdf.normal(probability));
                case POISSON -> InverseCdf.poisson(first, probability);
                case BINOMIAL -> InverseCdf.binomial(first, second, probability);
            };
        }

        /** What to write in place of arguments that it does not accept. */
        public String advice() {
            return switch (this) {
                case UNIFORM -> "Give two finite ends, the lower first.";
                case NORMAL, LOGNORMAL -> "Give a finite mean, and a standard deviation of 0 or more.";
                case INTEGERS -> "Give two whole numbers, the lower first.";
                case EXPONENTIAL -> "Give a finite mean of 0 or more.";
                case GAMMA -> "Give a shape above 0, and a scale of 0 or more.";
                case POISSON -> "Give a mean from 0 to 1e9.";
                case BINOMIAL -> "Give a whole number from 0 to 1e9, and a probability from 0 to 1.";
            };
        }

        public boolean accepts(double first, double second) {
            return Double.isFinite(first)
                    && Double.isFinite(second)
                    && switch (this) {
                        case UNIFORM -> first <= second;
                        case NORMAL, LOGNORMAL -> second >= 0;
                        case EXPONENTIAL -> first >= 0;
                        case GAMMA -> first > 0 && second >= 0;
                        case POISSON -> first >= 0 && first <= LARGEST_COUNT;
                        case BINOMIAL ->
                            first >= 0
                                    && first <= LARGEST_COUNT
                                    && first == Math.rint(first)
                                    && second >= 0
                                    && second <= 1;
                        case INTEGERS -> first <= second && first == Math.rint(first) && second == Math.rint(second);
                    };
        }
    }

    /** Those that a script writes. */
    public List<Expr> arguments() {
        return children().subList(0, law.arity());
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
