package driftlab.figure;

import driftlab.data.DataLayer;
import driftlab.experiment.Case;
import driftlab.experiment.Level;
import driftlab.experiment.Parameters;
import driftlab.experiment.Plan;
import driftlab.experiment.Quantity;
import driftlab.experiment.Readout;
import driftlab.experiment.Reference;
import driftlab.expr.Binary;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.expr.Unary;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One layer of a figure, with its options read and its expressions resolved in each of its variants. */
final class Layer {
    private static final List<String> QUANTITIES =
            List.of("x", "y", "low", "high", "error", "xError", "color", "where");

    final LayerKind kind;
    final Given given;
    final Plan plan;
    final Styling styling;
    final List<Integer> variants = new ArrayList<>();

    /** The expressions as the script has them, by option. */
    final Map<String, Expr> written = new LinkedHashMap<>();

    /** "x" or "y" if that axis lists the variants, and otherwise empty. */
    final String variantAxis;

    final Level level;

    /** Its numbers, if it draws data. They are the same in every variant and panel. */
    final @Nullable DataLayer data;

    private final Map<String, List<Quantity>> resolved = new LinkedHashMap<>();

    Layer(LayerKind kind, Given given, Plan plan) {
        this.kind = kind;
        this.given = given;
        this.plan = plan;
        given.allow(kind.options(), kind.spelling());
        for (String name : kind.required()) {
            if (!given.has(name)) {
                throw new BadInput(given.at(), kind.spelling() + " needs " + name + ":", "Write: " + kind.usage());
            }
        }
        styling = Styling.of(kind, given);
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
        data = DataLayer.of(plan.data(), written, kind.isRule(), given.at()).orElse(null);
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
    }

    boolean has(String option) {
        return written.containsKey(option);
    }

    /** An option's expression as text; empty if it is not given. */
    String text(String option) {
        return option.equals(variantAxis) ? "variant" : has(option) ? String.valueOf(written.get(option)) : "";
    }

    /** The expression that the layer is about. */
    String subject() {
        if (kind == LayerKind.BAND) {
            return text("low") + " to " + text("high");
        }
        return text(has("y") ? "y" : "x");
    }

    Quantity quantity(String option, int variant) {
        return Objects.requireNonNull(resolved.get(option)).get(variant);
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
        if (!has(option)) {
            return false;
        }
        int variant = variants.get(0);
        Parameters formulas = plan.job().cases().get(variant).parameters();
        return uses(formulas.inlined(quantity(option, variant).formula()), parameters);
    }

    private static boolean uses(Expr e, List<String> parameters) {
        if (e instanceof Symbol symbol) {
            return parameters.contains(symbol.name());
        }
        boolean found = false;
        for (Expr child : e instanceof Call ? List.<Expr>of() : e.children()) {
            found |= uses(child, parameters);
        }
        return found;
    }

    /** Whether an option is the bare name of a parameter that the tables show. */
    boolean isParameter(String option) {
        return written.get(option) instanceof Symbol symbol
                && plan.shownParameters().contains(symbol.name());
    }

    boolean colorIsCondition() {
        return has("color") && isCondition(quantity("color", variants.get(0)).formula());
    }

    private boolean isCondition(Expr e) {
        Case subject = plan.job().cases().get(variants.get(0));
        if (Reference.COLUMN.indexIn(e) >= 0) {
            return isCondition(
                    subject.columns().get(Reference.COLUMN.indexIn(e)).value());
        }
        if (Reference.RECORD.indexIn(e) >= 0) {
            return isCondition(
                    subject.recorded().get(Reference.RECORD.indexIn(e)).value());
        }
        if (e instanceof Call call) {
            return List.of(Form.LAST, Form.AT, Form.MAXIMUM, Form.MINIMUM, Form.EQUILIBRIUM)
                            .contains(call.form())
                    && isCondition(call.argument(call.arguments().size() - 1));
        }
        return e instanceof Binary binary
                ? binary.op().isCondition()
                : e instanceof Unary unary && unary.op() == Unary.Op.NOT;
    }

    /** The e of an x that is last(e) or at(time, e), whose law in the long run is the stationary one. */
    Optional<Expr> observed(int variant) {
        Case subject = plan.job().cases().get(variant);
        Expr x = quantity("x", variant).formula();
        if (Reference.RECORD.indexIn(x) >= 0) {
            Expr e = subject.recorded().get(Reference.RECORD.indexIn(x)).value();
            return e.contains(Call.class::isInstance) ? Optional.empty() : Optional.of(e);
        }
        return Reference.COLUMN.indexIn(x) >= 0
                        && subject.columns().get(Reference.COLUMN.indexIn(x)).value() instanceof Call call
                        && (call.form() == Form.LAST || call.form() == Form.AT)
                ? Optional.of(call.argument(call.arguments().size() - 1))
                : Optional.empty();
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
