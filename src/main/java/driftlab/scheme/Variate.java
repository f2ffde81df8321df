package driftlab.scheme;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Symbol;
import java.util.Arrays;
import java.util.Optional;

/** A random number that is drawn afresh for each path and step. Its name picks its stream. */
public enum Variate {
    NORMAL("#normal "),
    EXPONENTIAL("#exponential ");

    private final String prefix;

    Variate(String prefix) {
        this.prefix = prefix;
    }

    public Symbol named(String stream) {
        return symbol(prefix + stream);
    }

    public static Optional<Variate> of(String name) {
        return Arrays.stream(values())
                .filter(variate -> name.startsWith(variate.prefix))
                .findFirst();
    }
}
