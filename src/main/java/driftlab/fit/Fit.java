package driftlab.fit;

import driftlab.data.DataLine;
import driftlab.data.RowNames;
import driftlab.experiment.Experiment;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    /** Its one data line, with those that are joined to it. */
    public DataLine table() {
        List<DataLine> tables = DataLine.tables(statements);
        if (tables.size() != 1) {
            throw tables.isEmpty()
                    ? new BadInput(at, "this fit has no data line", "Add one: data 'file.csv', name: 'Column'")
                    : new BadInput(
                            tables.get(1).at(),
                            "a fit takes one line of this kind",
                            "Join this one to the first with on:, or stack files in a list.");
        }
        return tables.get(0);
    }

    public boolean isOfSeries() {
        return !all(Series.class).isEmpty();
    }

    /** Refuses a parameter that is both set and estimated. */
    public List<Estimate> free() {
        for (Experiment.Assign set : all(Experiment.Assign.class)) {
            if (all(Estimate.class).stream().anyMatch(each -> each.name().equals(set.name()))) {
                throw new BadInput(set.at(), "'" + set.name() + "' is both set and estimated", "Keep one of the two.");
            }
        }
        return all(Estimate.class);
    }

    /** The names that its rows give. */
    public RowNames rowNames() {
        return new RowNames(
                table(),
                Stream.concat(model.statements().stream(), statements.stream()).toList(),
                all(Experiment.Assign.class),
                free().stream().map(Estimate::name).toList());
    }

    /**
     * The line {@code observe quantity: value}.
     *
     * @param spread its {@code sd:} or {@code size:}; 0 if its law has neither
     */
    public record Observe(Symbol quantity, Expr value, ObservationLaw law, Expr spread, Position at)
            implements Statement {
        public void checkValue(RowNames names, DataLine line) {
            names.overColumns(value, "the observed value", at);
            if (!names.appearIn(value)) {
                throw new BadInput(
                        at,
                        "the observed value uses no column of the data",
                        "Name one: " + String.join(", ", line.names()));
            }
        }
    }

    /**
     * The line {@code series}.
     *
     * @param time null where the rows are evenly spaced
     * @param unit the unit of time in days; NaN if none is given
     * @param by the column that tells series apart, or empty
     * @param from the start of the paths, as a number or as the text of a date
     * @param particles like {@code step}, 0 if it is to be chosen
     * @param holds whether a column that feeds the model keeps its value until the next row
     */
    public record Series(
            @Nullable Expr time,
            Expr every,
            double unit,
            String by,
            @Nullable Expr from,
            int particles,
            double step,
            boolean holds,
            Position at)
            implements Statement {}

    /**
     * A parameter that is free within a range. The search sees it as a share from 0 to 1, of the logarithm if the range
     * is positive and wide.
     */
    public record Estimate(String name, double low, double high, Position at) implements Statement {
        /** As "0 to 1". */
        public String range() {
            return Decimals.exact(low) + " to " + Decimals.exact(high);
        }

        /** Each parameter's value, in the order declared. */
        public static Map<String, Double> values(List<Estimate> free, double[] shares) {
            Map<String, Double> values = new LinkedHashMap<>();
            free.forEach(each -> values.put(each.name(), each.value(shares[values.size()])));
            return values;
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
