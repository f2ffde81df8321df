package driftlab.script.block;

import driftlab.fit.Fit;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** {@code fit('name') { ... }} */
public final class FitBlock extends ModelUser implements ParameterLines, SetLine, DefineLine, SeedLine {
    FitBlock(Catalogue catalogue, Function<Value, Path> locator) {
        super(catalogue, locator);
    }

    @Line(value = "observe quantity: column, sd: e", options = "sd", open = true)
    public void observe(Arguments a) {
        lines().once("observe", a.at());
        List<Entries.Entry> pairs = a.pairs();
        if (pairs.size() > 1) {
            throw new BadInput(
                    pairs.get(1).key().at(), "a fit observes one quantity", "Write: observe quantity: column, sd: e");
        }
        Entries.Entry pair = pairs.get(0);
        lines().add(new Fit.Observe(
                pair.key().symbol(), pair.value().expr(), a.required("sd").expr(), a.at()));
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
