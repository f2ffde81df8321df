package driftlab.script.block;

import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Line;
import driftlab.script.eval.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What experiments and fits share: they name a model, and may read data. */
public abstract class ModelUser implements DataLines {
    private final Lines lines = new Lines();
    private final Catalogue catalogue;
    private final Function<Value, Path> locator;
    private @Nullable Value model;

    ModelUser(Catalogue catalogue, Function<Value, Path> locator) {
        this.catalogue = catalogue;
        this.locator = locator;
    }

    @Override
    public Lines lines() {
        return lines;
    }

    @Override
    public Path locate(Value file) {
        return locator.apply(file);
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
