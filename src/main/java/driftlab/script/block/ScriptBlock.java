package driftlab.script.block;

import driftlab.data.BinLine;
import driftlab.data.DataLine;
import driftlab.experiment.Experiment;
import driftlab.experiment.Figure;
import driftlab.experiment.StatedFinding;
import driftlab.fit.Fit;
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
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The top level of one file. */
public final class ScriptBlock {
    private final Catalogue catalogue;
    private final Consumer<Value> includer;
    private final DataLocator locator;
    private final boolean main;

    /** Only the {@code main} file's experiments and fits count. The {@code locator} finds data files. */
    public ScriptBlock(Catalogue catalogue, Consumer<Value> includer, DataLocator locator, boolean main) {
        this.locator = locator;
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
        ModelBlock block = new ModelBlock(locator);
        Map<String, Position> locals = body.runIn(block);
        Shadowing.check(locals, block.lines().all());
        catalogue.add(new Model(name, block.lines().all(), a.at()));
    }

    @Line(value = "experiment('name') { ... }", least = 1, most = 1)
    public void experiment(Arguments a, @DelegatesTo(ExperimentBlock.class) Body body) {
        if (main) {
            declare(
                    a,
                    body,
                    new ExperimentBlock(catalogue, locator),
                    (model, lines) -> catalogue.add(new Experiment(a.get(0).text(), model, lines, a.at())));
        }
    }

    @Line(value = "fit('name') { ... }", least = 1, most = 1)
    public void fit(Arguments a, @DelegatesTo(FitBlock.class) Body body) {
        if (main) {
            declare(
                    a,
                    body,
                    new FitBlock(catalogue, locator),
                    (model, lines) -> catalogue.add(new Fit(a.get(0).text(), model, lines, a.at())));
        }
    }

    private void declare(Arguments a, Body body, ModelUser block, BiConsumer<Model, List<Statement>> finish) {
        catalogue.claimFolder(a.name(), a.get(0));
        Map<String, Position> locals = body.runIn(block);
        List<Statement> statements = block.lines().all();
        if (block instanceof ExperimentBlock && block.modelName().isEmpty() && showsOnlyData(statements)) {
            Shadowing.check(locals, statements);
            finish.accept(Model.none(a.at()), statements);
            return;
        }
        Value modelName = block.modelName()
                .orElseThrow(() ->
                        new BadInput(a.at(), "this " + a.name() + " names no model", "Add the line: model 'name'"));
        catalogue.withModel(modelName, locals, statements, model -> finish.accept(model, statements));
    }

    private static boolean showsOnlyData(List<Statement> statements) {
        List<Class<?>> kinds = List.of(
                DataLine.class,
                BinLine.class,
                Figure.class,
                Model.Parameter.class,
                Model.Define.class,
                Experiment.Assign.class,
                Experiment.Seed.class,
                Experiment.Derive.class,
                Experiment.Expect.class,
                StatedFinding.class);
        return statements.stream().anyMatch(DataLine.class::isInstance)
                && statements.stream().allMatch(line -> kinds.contains(line.getClass()));
    }
}
