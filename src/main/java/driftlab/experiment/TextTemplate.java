package driftlab.experiment;

import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.support.Decimals;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Text in which a name in braces stands for its value: {x} to three digits, {x:5} to five, and {x:%} or {x:2%} in per cent. */
public record TextTemplate(String text, Position at) implements Serializable {
    private static final Pattern FIELD = Pattern.compile("\\{\\{|}}|\\{([\\p{L}_][\\p{L}\\p{N}_]*)(?::([1-9]?)(%?))?}");
    private static final int USUAL_DIGITS = 3;

    public TextTemplate {
        if (FIELD.matcher(text).replaceAll("").contains("{")) {
            throw new BadInput(
                    at,
                    "braces in this text must hold one name",
                    "Write {x}, {x:5} for five digits, or {x:%}. Name a formula with define or derive, and write {{ for a brace.");
        }
    }

    public List<Symbol> names() {
        return FIELD.matcher(text)
                .results()
                .filter(field -> field.group(1) != null)
                .map(field -> new Symbol(field.group(1), at))
                .distinct()
                .toList();
    }

    public String filled(ToDoubleFunction<Symbol> values) {
        return FIELD.matcher(text).replaceAll(field -> {
            if (field.group(1) == null) {
                return field.group().substring(1);
            }
            boolean isShare = "%".equals(field.group(3));
            double value = values.applyAsDouble(new Symbol(field.group(1), at)) * (isShare ? 100 : 1);
            int digits = field.group(2) == null || field.group(2).isEmpty()
                    ? USUAL_DIGITS
                    : Integer.parseInt(field.group(2));
            // Whole digits are never rounded away.
            return (!Double.isFinite(value)
                            ? Decimals.brief(value)
                            : Decimals.exact(
                                    Math.abs(value) >= Math.pow(10, digits) && Math.abs(value) < 1e6
                                            ? Math.rint(value)
                                            : Decimals.round(value, digits)))
                    + (isShare ? "%" : "");
        });
    }
}
