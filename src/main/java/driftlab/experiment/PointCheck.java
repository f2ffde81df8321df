package driftlab.experiment;

import static driftlab.expr.Exprs.number;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A check of the values at one point of a design. */
interface PointCheck {
    /** Throws {@link BadInput} if it fails; {@code place} gives the words that name the point. */
    void at(Map<String, Double> parameters, Supplier<String> place);

    static PointCheck positive(Expr e, String role, Position at) {
        return (parameters, place) -> {
            double value = e.evaluate(parameters, each -> 0.5);
            if (!(value > 0 && Double.isFinite(value))) {
                throw new BadInput(at, role + " is " + shown(value) + place.get(), "It must be positive and finite.");
            }
        };
    }

    /** Checks the value, or both extremes of a drawn one. A normal draw is followed to one chance in a billion. */
    static PointCheck between(Expr e, Expr low, Expr high, String role, String suggestion, Position at) {
        boolean drawn = e.isDrawn();
        return (parameters, place) -> {
            double bottom = low.evaluate(parameters);
            double top = high.evaluate(parameters);
            for (double chance : drawn ? List.of(1e-9, 1 - 1e-9) : List.of(0.5)) {
                double value = e.evaluate(parameters, each -> chance);
                boolean inside = Double.isFinite(value) && value >= bottom && value <= top;
                // A draw with no distribution has a check of its own.
                if (!inside
                        && e.find(Draw.class).stream()
                                .noneMatch(draw -> Double.isNaN(draw.evaluate(parameters, each -> chance)))) {
                    throw new BadInput(
                            at,
                            role + (drawn ? " can be " : " is ") + shown(value) + place.get() + ", outside ["
                                    + shown(bottom) + ", " + shown(top) + "]",
                            suggestion);
                }
            }
        };
    }

    static PointCheck distribution(Draw draw, Position at) {
        return (parameters, place) -> requireLaw(
                draw,
                draw.first().evaluate(parameters, each -> 0.5),
                draw.second().evaluate(parameters, each -> 0.5),
                at,
                place);
    }

    static void requireLaw(Draw draw, double first, double second, Position at, Supplier<String> place) {
        if (!draw.law().accepts(first, second)) {
            throw new BadInput(
                    at,
                    draw.law().spelling() + "(" + shown(first) + (draw.law().arity() == 1 ? "" : ", " + shown(second))
                            + ") is no distribution" + place.get(),
                    draw.law().advice());
        }
    }

    static String shown(double value) {
        return number(Decimals.round(value, 8)).toString();
    }
}
