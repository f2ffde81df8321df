package driftlab.experiment;

import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Makes each "path" of a problem one independent repeat of multilevel splitting. Its columns are then what the method reads of a
 * particle, in the order of {@link Input}, and its tallies hold what a repeat found, in the order of {@link Output}.
 *
 * @param guesses for each point, roughly the probability
 * @param horizons for each point, a time after which few particles still arrive
 * @param firstRepeats for each point, the index of the first repeat to run
 */
public record Repeats(double[] guesses, double[] horizons, long[] firstRepeats) implements Serializable {
    public static final Repeats NONE = new Repeats(new double[0], new double[0], new long[0]);

    public enum Input {
        ARRIVAL_TIME,
        STOP_TIME,
        SCORE,
        UNUSED
    }

    /** Sums over the particles' weights. Times count from the start. */
    public enum Output {
        ARRIVED,
        FAILED,
        ARRIVAL_TIME,
        SQUARED_ARRIVAL_TIME
    }

    public boolean isNone() {
        return guesses.length == 0;
    }

    /** The size of one repeat's population. */
    public static int particles(SdeProblem problem) {
        return problem.equation().size() < 1000 ? 256 : 64;
    }

    static List<Column> columns(Rare line) {
        UnaryOperator<Expr> when = condition ->
                new Call(Form.FIRST_TIME, List.of(condition), Map.of("otherwise", Exprs.INFINITY), line.at());
        return Stream.of(
                        when.apply(line.value()),
                        line.before().is(0) ? Exprs.INFINITY : when.apply(line.before()),
                        Objects.requireNonNull(line.score()),
                        Exprs.ZERO)
                .map(e -> Column.unlisted(line.name(), e))
                .toList();
    }
}
