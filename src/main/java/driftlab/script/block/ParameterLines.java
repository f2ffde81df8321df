package driftlab.script.block;

import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import java.util.Optional;

/** The statements that declare parameters and say which values make sense. */
public interface ParameterLines extends BlockBuilder {
    @Line(value = "parameters a: 1, b: 2", open = true)
    default void parameters(Arguments a) {
        // Alone, or with a number, over: declares a parameter of that name.
        Optional<Value> over = a.option("over")
                .filter(given -> a.pairs().size() > 1
                        && (given.isList() || given.isText() || given.content() instanceof Symbol));
        for (Entries.Entry pair : a.pairs()) {
            if (over.isEmpty() || !pair.name().equals("over")) {
                String name = Names.declared(pair.key());
                lines().add(new Model.Parameter(
                        name,
                        over.isPresent() ? pair.value().perSite() : pair.value().expr(),
                        pair.key().at()));
                lines().addOver(name, over);
            }
        }
    }

    @Line(value = "require condition, 'message'", least = 1, most = 2)
    default void require(Arguments a) {
        lines().add(new Model.Require(a.get(0).expr(), a.message(), a.at()));
    }

    @Line(value = "warn condition, 'message'", least = 1, most = 2)
    default void warn(Arguments a) {
        lines().add(new Model.Warn(a.get(0).expr(), a.message(), a.at()));
    }
}
