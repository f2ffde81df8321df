package driftlab.figure;

import driftlab.array.Unroller;
import driftlab.data.DataLayer;
import driftlab.experiment.Level;
import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.experiment.Readout;
import driftlab.experiment.TextTemplate;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One layer of a figure, with its options read and its expressions resolved in each of its variants. */
final class Layer {
    private static final List<String> QUANTITIES =
            List.of("x", "y", "low", "high", "error", "xError", "toX", "toY", "color", "where");

    final LayerKind kind;
    final OptionReader given;
    final Plan plan;
    final StyleOptions styling;
    final List<Integer> variants = new ArrayList<>();

    /** The expressions as the script has them, by option. */
    final Map<String, Expr> written = new LinkedHashMap<>();

    /** "x" or "y" if that axis lists the variants, and otherwise empty. */
    final String variantAxis;

    final Level level;

    /** Those of the arrays that it draws. It has rows for each of their sites. */
    final List<String> indices;

    /** Its numbers, if it draws data. They are the same in every variant and panel. */
    final @Nullable DataLayer data;

    /** What a text layer says. */
    final TextTemplate template;

    private final Map<String, List<Quantity>> resolved = new LinkedHashMap<>();

    Layer(LayerKind kind, OptionReader given, Plan plan) {
        this.kind = kind;
        this.given = given;
        this.plan = plan;
        given.allow(kind.options(), kind.spelling());
        for (String name : kind.required()) {
            if (!given.has(name)) {
                throw new BadInput(given.at(), kind.spelling() + " needs " + name + ":", "Write: " + kind.usage());
            }
        }
        styling = StyleOptions.of(kind, given);
        chooseVariants();
        variantAxis = listsVariants("x") ? "x" : listsVariants("y") ? "y" : "";
        if (kind == LayerKind.PATHS) {
            written.put("x", Symbol.TIME);
        }
        for (String name : QUANTITIES) {
            if (given.has(name) && !name.equals(variantAxis) && !(name.equals("color") && styling.color() != null)) {
                written.put(name, given.quantity(name));
            }
        }
        template = new TextTemplate(kind == LayerKind.TEXT ? given.text("text", "") : "", given.at());
        template.names().forEach(name -> written.put(optionOf(name), name));
        data = DataLayer.of(plan.data(), written, kind.isRule() || kind.isAnnotation(), given.at())
                .orElse(null);
        boolean isSample = data != null && (kind.isDistribution() || (data.ofRows() && kind == LayerKind.POINTS));
        for (Map.Entry<String, Expr> option : written.entrySet()) {
            List<Quantity> each = new ArrayList<>();
            for (Readout readout : plan.readouts()) {
                each.add(
                        data == null
                                ? readout.quantity(option.getValue(), given.at())
                                : new Quantity(
                                        Objects.requireNonNull(data.formulas().get(option.getKey())),
                                        isSample ? Level.PATH : Level.POINT));
            }
            resolved.put(option.getKey(), each);
        }
        Level highest = Level.POINT;
        for (String name : written.keySet()) {
            highest = level(name).compareTo(highest) > 0 ? level(name) : highest;
        }
        level = highest;
        Unroller unroller =
                plan.job().problems().get(variants.get(0)).layoutAt(0).unroller();
        indices = written.keySet().stream()
                .flatMap(option ->
                        unroller.indicesOf(quantity(option, variants.get(0)).formula()).stream())
                .distinct()
                .toList();
    }

    /** A name in the text counts as an option of the layer. */
    static String optionOf(Symbol name) {
        return "{" + name + "}";
    }

    boolean has(String option) {
        return written.containsKey(option);
    }

    /** An option's expression as text; empty if it is not given. */
    String text(String option) {
        return option.equals(variantAxis) ? "variant" : has(option) ? String.valueOf(written.get(option)) : "";
    }

    /** The expression that the layer is about. */
    String problem() {
        if (kind == LayerKind.BAND) {
            return text("low") + " to " + text("high");
        }
        return text(has("y") ? "y" : "x");
    }

    Quantity quantity(String option, int variant) {
        return Objects.requireNonNull(resolved.get(option)).get(variant);
    }

    PlottedQuantity meaning(String option, int variant) {
        return new PlottedQuantity(
                plan.job().problems().get(variant), quantity(option, variant).formula());
    }

    Level level(String option) {
        Level highest = Level.POINT;
        for (int variant : has(option) ? variants : List.<Integer>of()) {
            Level own = quantity(option, variant).level();
            highest = own.compareTo(highest) > 0 ? own : highest;
        }
        return highest;
    }

    /** Whether an option is worked out from these parameters directly, and not by way of a result. */
    boolean uses(String option, List<String> parameters) {
        return has(option) && meaning(option, variants.get(0)).uses(parameters);
    }

    /** Whether an option is the bare name of a parameter that the tables show. */
    boolean isParameter(String option) {
        return written.get(option) instanceof Symbol symbol
                && plan.shownParameters().contains(symbol.name());
    }

    boolean colorIsCondition() {
        return has("color") && meaning("color", variants.get(0)).isCondition();
    }

    private void chooseVariants() {
        List<String> names = Dimension.variantNames(plan);
        List<String> asked = given.texts("variant");
        if (!asked.isEmpty() && !plan.hasVariants()) {
            throw new BadInput(given.at(), "this experiment has no variants", "Leave out variant:");
        }
        for (String name : asked) {
            given.choice("variant", name, names);
        }
        for (int i = 0; i < names.size(); i++) {
            if (asked.isEmpty() || asked.contains(names.get(i))) {
                variants.add(i);
            }
        }
    }

    private boolean listsVariants(String axis) {
        boolean lists = kind == LayerKind.POINTS
                && given.isText(axis)
                && given.texts(axis).equals(List.of("variant"));
        if (lists && !plan.hasVariants()) {
            throw new BadInput(given.at(), "this experiment has no variants", "Give " + axis + ": an expression.");
        }
        return lists;
    }
}
