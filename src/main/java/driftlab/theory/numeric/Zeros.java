package driftlab.theory.numeric;

import driftlab.expr.Expr;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Finds zeros by bisection with interval arithmetic, so that none can fall between two samples. */
public final class Zeros {
    private static final int MOST_LOOKS = 1_000_000;

    private final double horizon;
    private final DoubleStream.Builder found = DoubleStream.builder();
    private int looks;

    private Zeros(double horizon) {
        this.horizon = horizon;
    }

    /**
     * The rising places in a range where any of these functions of one variable may pass or jump across
     * zero. One place may show as a cluster within rounding. It is empty if they are too many, some 20,000.
     */
    public static Optional<double[]> of(Collection<Expr> functions, double from, double to) {
        Zeros zeros = new Zeros(Math.max(Math.abs(from), Math.abs(to)));
        functions.forEach(e -> zeros.search(e, from, to));
        return zeros.looks > MOST_LOOKS
                ? Optional.empty()
                : Optional.of(zeros.found.build().sorted().toArray());
    }

    private void search(Expr e, double from, double to) {
        Interval values = new Interval(from, to).image(e);
        if (!values.holdsZero() || values.width() == 0 || ++looks > MOST_LOOKS) {
            return;
        }
        double middle = from / 2 + to / 2;
        if (to - from <= 2 * Math.ulp(horizon)) {
            found.add(middle);
        } else {
            search(e, from, middle);
            search(e, middle, to);
        }
    }
}
