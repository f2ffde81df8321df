package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.script.eval.Arguments;
import driftlab.script.eval.Body;
import driftlab.script.eval.Line;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import groovy.lang.DelegatesTo;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The top level of one file. */
public final class ScriptBlock {
    private final Catalogue catalogue;
    private final Consumer<Value> includer;
    private final boolean main;

    /** Only the {@code main} file's experiments count. */
    public ScriptBlock(Catalogue catalogue, Consumer<Value> includer, boolean main) {
        this.catalogue = catalogue;
        this.includer = includer;
        this.main = main;
    }

    @Line(value = "include 'models/file.groovy'", least = 1, most = 1)
    public void include(Arguments a) {
        includer.accept(a.get(0));
    }

    @Line(value = "model('name') { ... }", least = 1, most = 1)
    public void model(Arguments a, @DelegatesTo(ModelBlock.class) Body body) {
        String name = catalogue.claimModel(a.get(0));
        ModelBlock block = new ModelBlock();
        Map<String, Position> locals = body.runIn(block);
        Hiding.check(locals, block.lines().all());
        catalogue.add(new Model(name, block.lines().all(), a.at()));
    }

    @Line(value = "experiment('name') { ... }", least = 1, most = 1)
    public void experiment(Arguments a, @DelegatesTo(ExperimentBlock.class) Body body) {
        if (!main) {
            return;
        }
        String name = catalogue.claimFolder("experiment", a.get(0));
        ExperimentBlock block = new ExperimentBlock(catalogue);
        Map<String, Position> locals = body.runIn(block);
        Value modelName = block.modelName()
                .orElseThrow(
                        () -> new BadInput(a.at(), "this experiment names no model", "Add the line: model 'name'"));
        List<Statement> statements = block.lines().all();
        catalogue.withModel(
                modelName, locals, statements, model -> catalogue.add(new Experiment(name, model, statements, a.at())));
    }
}
