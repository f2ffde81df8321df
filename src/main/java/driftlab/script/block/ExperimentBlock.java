package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Body;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import groovy.lang.DelegatesTo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code experiment('name') { ... }} */
public final class ExperimentBlock implements ParameterLines, EquationLines, RunLines, DesignLines, ResultLines {
    private final Lines lines = new Lines();
    private final OutputBlock output = new OutputBlock(lines);
    private final Once variants = new Once();
    private final Catalogue catalogue;
    private @Nullable Value model;

    ExperimentBlock(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public Lines lines() {
        return lines;
    }

    @Override
    public Collection<String> declaredNames() {
        List<Statement> all = new ArrayList<>(lines.all());
        modelName().flatMap(name -> catalogue.find(name.text())).ifPresent(found -> all.addAll(found.statements()));
        return Hiding.declared(all).keySet();
    }

    Optional<Value> modelName() {
        return Optional.ofNullable(model);
    }

    @Line(value = "model 'name'", least = 1, most = 1)
    public void model(Arguments a) {
        lines.once("model", a.at());
        model = new Value(a.get(0).text(), a.get(0).at());
    }

    @Line(value = "variant('name') { ... }", least = 1, most = 1)
    public void variant(Arguments a, @DelegatesTo(VariantBlock.class) Body body) {
        String name = Names.label(a.get(0));
        variants.claim(name, "the variant name '" + name + "'", a.get(0).at(), "Choose another name.");
        VariantBlock variant = new VariantBlock();
        body.runIn(variant);
        lines.add(new Experiment.Variant(name, variant.lines().all(), a.at()));
    }

    @Line("output { ... }")
    public void output(Arguments a, @DelegatesTo(OutputBlock.class) Body body) {
        body.runIn(output);
    }
}
