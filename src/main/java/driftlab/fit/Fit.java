package driftlab.fit;

import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.io.Serializable;
import java.util.List;

/**
 * A fit as it was declared. Besides the statements here it holds one {@code DataLine}, and may hold a {@code BinLine},
 * a model's {@code Parameter}, {@code Define}, {@code Require} and {@code Warn}, and an experiment's {@code Assign} and
 * {@code Seed}.
 */
public record Fit(String name, Model model, List<Statement> statements, Position at) implements Serializable {
    public Fit {
        statements = List.copyOf(statements);
    }

    public <T extends Statement> List<T> all(Class<T> type) {
        return Statement.all(statements, type);
    }

    /** The line {@code observe quantity: value, sd: e}. */
    public record Observe(Symbol quantity, Expr value, Expr sd, Position at) implements Statement {}

    /**
     * A parameter that is free within a range. The search sees it as a share from 0 to 1, of the logarithm if the range
     * is positive and wide.
     */
    public record Estimate(String name, double low, double high, Position at) implements Statement {
        /** As "0 to 1". */
        public String range() {
            return Decimals.exact(low) + " to " + Decimals.exact(high);
        }

        private boolean isWide() {
            return low > 0 && high >= 20 * low;
        }

        double value(double share) {
            double value = isWide() ? low * StrictMath.pow(high / low, share) : low + share * (high - low);
            return share >= 1 ? high : Math.min(high, value);
        }

        double share(double value) {
            double inside = Math.max(low, Math.min(high, value));
            return isWide() ? StrictMath.log(inside / low) / StrictMath.log(high / low) : (inside - low) / (high - low);
        }
    }
}
