package driftlab.array;

import driftlab.expr.Binary;
import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Slot;
import driftlab.model.Sites;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Prose;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Turns the values of subscripts into sites, and refuses those that name none. */
record Subscripts(Sites sites) {
    /** The site of an array's index that a subscript names; empty beyond an open end. */
    OptionalInt site(Indexed element, String index, Expr written, Expr value, Place place) {
        Position at = element.at().orElse(place.at());
        if (!(value instanceof Constant constant)) {
            throw new BadInput(
                    at,
                    "the site of " + shown(element) + " must be known before a path starts",
                    "Use indices, numbers and parameters that are not drawn.");
        }
        double site = Math.rint(constant.value());
        if (!(Math.abs(site - constant.value()) <= 1e-9)) {
            throw new BadInput(
                    at,
                    shown(element) + " is the site " + constant + place.text() + ", which is not a whole number",
                    "Round it with floor().");
        }
        Sites.Index own = sites.index(index);
        String follows = follows(written);
        if (sites.indices().containsKey(follows) && sites.index(follows).size() != own.size()) {
            throw new BadInput(
                    at,
                    "in " + shown(element) + " the array has " + Prose.count(own.size(), "site") + ", but " + follows
                            + " has " + sites.index(follows).size(),
                    "Give " + index + " and " + follows + " the same size.");
        }
        return own.wrap()
                ? OptionalInt.of(Math.floorMod((long) site - 1, own.size()) + 1)
                : site >= 1 && site <= own.size() ? OptionalInt.of((int) site) : OptionalInt.empty();
    }

    BadInput beyondEnd(Indexed element, List<String> indices, Place place) {
        String index = indices.get(0);
        String sizes = indices.stream()
                .map(each -> each + " runs from 1 to " + sites.index(each).size())
                .collect(Collectors.joining(", and "));
        return new BadInput(
                element.at().orElse(place.at()),
                shown(element) + " lies beyond an open end" + place.text() + ": " + sizes,
                "Rule that out with a condition on the index and its size, as in " + index + " < n ? x[" + index
                        + " + 1] : 0, or close a ring with wrap: true.");
    }

    static String shown(Indexed element) {
        return element.body() instanceof Slot ? "a recorded field" : Prose.shortened(element.toString(), 60);
    }

    /** The name that a subscript is, but for a fixed offset. */
    private static String follows(Expr subscript) {
        return subscript instanceof Binary shifted
                        && shifted.right() instanceof Constant
                        && (shifted.op() == Binary.Op.ADD || shifted.op() == Binary.Op.SUBTRACT)
                ? follows(shifted.left())
                : subscript.toString();
    }
}
