package driftlab.script.block;

import driftlab.data.DataFile;
import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What experiments and fits share: they name a model, and may read data. */
public abstract class ModelUser implements DataLines {
    private final Lines lines = new Lines();
    private final Catalogue catalogue;
    private final DataLocator locator;
    private @Nullable Value model;

    ModelUser(Catalogue catalogue, DataLocator locator) {
        this.catalogue = catalogue;
        this.locator = locator;
    }

    @Override
    public Lines lines() {
        return lines;
    }

    @Override
    public List<DataFile> locateAll(Value pattern) {
        return locator.locateAll(pattern);
    }

    DataLocator locator() {
        return locator;
    }

    @Override
    public Collection<String> declaredNames() {
        List<Statement> all = new ArrayList<>(lines.all());
        modelName().flatMap(name -> catalogue.find(name.text())).ifPresent(found -> all.addAll(found.statements()));
        return Shadowing.declared(all).keySet();
    }

    Optional<Value> modelName() {
        return Optional.ofNullable(model);
    }

    @Line(value = "model 'name'", least = 1, most = 1)
    public void model(Arguments a) {
        lines.once("model", a.at());
        model = new Value(a.get(0).text(), a.get(0).at());
    }
}
