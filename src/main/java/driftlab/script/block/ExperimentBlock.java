package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Body;
import driftlab.script.eval.Line;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import groovy.lang.DelegatesTo;
import java.nio.file.Path;

/** {@code experiment('name') { ... }} */
public final class ExperimentBlock extends ModelUser
        implements ParameterLines, EquationLines, EventLines, RunLines, DesignLines, ResultLines {
    private final OutputBlock output = new OutputBlock(lines());
    private final UniqueDeclarations variants = new UniqueDeclarations();

    ExperimentBlock(Catalogue catalogue, DataLocator locator) {
        super(catalogue, locator);
    }

    @Override
    public Path locate(Value file) {
        return locator().locate(file);
    }

    @Line(value = "variant('name') { ... }", least = 1, most = 1)
    public void variant(Arguments a, @DelegatesTo(VariantBlock.class) Body body) {
        String name = Names.label(a.get(0));
        variants.claim(name, "the variant name '" + name + "'", a.get(0).at(), "Choose another name.");
        VariantBlock variant = new VariantBlock(this);
        body.runIn(variant);
        lines().add(new Experiment.Variant(name, variant.lines().all(), a.at()));
    }

    @Line("output { ... }")
    public void output(Arguments a, @DelegatesTo(OutputBlock.class) Body body) {
        body.runIn(output);
    }
}
