package driftlab.script.block;

import driftlab.expr.CellText;
import driftlab.expr.Exprs;
import driftlab.fit.Fit;
import driftlab.fit.ObservationLaw;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code fit('name') { ... }} */
public final class FitBlock extends ModelUser implements ParameterLines, SetLine, EquationLines, InitialLine, SeedLine {
    private static final Map<String, Double> DAYS = Map.of(
            "years",
            365.25,
            "weeks",
            7.0,
            "days",
            1.0,
            "hours",
            1 / 24.0,
            "minutes",
            1 / 1440.0,
            "seconds",
            1 / 86_400.0);

    FitBlock(Catalogue catalogue, DataLocator locator) {
        super(catalogue, locator);
    }

    @Override
    public Set<String> statementsAddedLater() {
        return Set.of("series", "noise", "correlate", "boundary", "initial");
    }

    /** The quantity comes first, so that it may itself be called law or size. */
    @Line(value = "observe quantity: column, sd: e", options = "sd", open = true)
    public void observe(Arguments a) {
        List<Entries.Entry> pairs = a.pairs();
        Entries.Entry pair = pairs.stream()
                .filter(each -> !each.value().isText())
                .findFirst()
                .orElse(pairs.get(0));
        Map<String, Value> options = new HashMap<>();
        for (Entries.Entry other : pairs) {
            if (!other.equals(pair) && !other.name().matches("law|size")) {
                throw new BadInput(
                        other.key().at(),
                        "an observe line takes one quantity",
                        "Write: observe quantity: column, sd: e");
            }
            options.put(other.equals(pair) ? "" : other.name(), other.value());
        }
        a.option("sd").ifPresent(sd -> options.put("sd", sd));
        ObservationLaw law = options.containsKey("law")
                ? ObservationLaw.valueOf(options.get("law")
                        .oneOf(List.of("normal", "poisson", "negative-binomial"))
                        .toUpperCase(Locale.ROOT)
                        .replace('-', '_'))
                : options.containsKey("sd") ? ObservationLaw.NORMAL : ObservationLaw.EXACT;
        if (options.containsKey("sd") != (law == ObservationLaw.NORMAL)
                || options.containsKey("size") != (law == ObservationLaw.NEGATIVE_BINOMIAL)) {
            throw new BadInput(
                    a.at(),
                    "these options do not go together",
                    "A normal error takes sd:, law: 'negative-binomial' takes size:, and law: 'poisson' neither.");
        }
        Value spread = options.getOrDefault("sd", options.get("size"));
        lines().add(new Fit.Observe(
                pair.key().symbol(), pair.value().expr(), law, spread == null ? Exprs.ZERO : spread.expr(), a.at()));
    }

    @Line(
            value = "series time: column",
            options = {"time", "every", "unit", "by", "from", "between", "particles", "step"})
    public void series(Arguments a) {
        lines().once("series", a.at());
        if (a.option("time").isPresent() == a.option("every").isPresent()) {
            throw a.refusal("'series' needs either time: or every:");
        }
        lines().add(new Fit.Series(
                a.option("time").map(Value::expr).orElse(null),
                a.option("every").map(Value::expr).orElse(Exprs.ONE),
                a.option("unit")
                        .map(unit -> DAYS.get(
                                unit.oneOf(DAYS.keySet().stream().sorted().toList())))
                        .orElse(Double.NaN),
                a.option("by").map(column -> column.symbol().name()).orElse(""),
                a.option("from")
                        .map(from -> from.isText() ? CellText.LITERAL.of(from.text()) : from.expr())
                        .orElse(null),
                a.option("particles")
                        .map(count -> (int) count.whole(16, 1_000_000))
                        .orElse(0),
                a.option("step").map(Value::positive).orElse(0.0),
                a.option("between")
                        .map(rule -> rule.oneOf(List.of("linear", "hold")).equals("hold"))
                        .orElse(false),
                a.at()));
    }

    @Line(value = "estimate a: [low, high]", open = true)
    public void estimate(Arguments a) {
        for (Entries.Entry pair : a.pairs()) {
            lines().once("estimate " + pair.name(), pair.key().at());
            Value range = pair.value();
            if (!range.isList() || range.isRange() || range.list().size() != 2) {
                throw range.mismatch("a range", "Write: " + pair.name() + ": [low, high]");
            }
            double low = range.list().get(0).number();
            double high = range.list().get(1).number();
            if (!(low < high && Double.isFinite(high - low))) {
                throw new BadInput(
                        range.at(), "a range needs two finite numbers, the lower first", "To fix a value, use set.");
            }
            lines().add(new Fit.Estimate(
                    Names.declared(pair.key()), low, high, pair.key().at()));
        }
    }
}
