package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.fit.Fit;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What the files of one study declare. A block may name a model that comes later, so blocks are finished last. */
public final class Catalogue {
    private final Map<String, Model> models = new LinkedHashMap<>();
    private final List<Experiment> experiments = new ArrayList<>();
    private final List<Fit> fits = new ArrayList<>();
    private final List<Runnable> unfinished = new ArrayList<>();
    private final UniqueDeclarations modelNames = new UniqueDeclarations();
    private final UniqueDeclarations folders = new UniqueDeclarations();

    String claimModel(Value name) {
        modelNames.claim(Names.label(name), "the model name '" + name.text() + "'", name.at(), "Choose another name.");
        return name.text();
    }

    /** Claims the name of something that gets a result folder. */
    String claimFolder(String kind, Value name) {
        folders.claimFile(kind, Names.fileName(name), name.at());
        return name.text();
    }

    void add(Model model) {
        models.put(model.name(), model);
    }

    void add(Experiment experiment) {
        experiments.add(experiment);
    }

    void add(Fit fit) {
        fits.add(fit);
    }

    Optional<Model> find(String name) {
        return Optional.ofNullable(models.get(name));
    }

    /** Once every file is read, finds a block's model and checks that the block's variables hide no name. */
    void withModel(Value name, Map<String, Position> locals, List<Statement> statements, Consumer<Model> finish) {
        unfinished.add(() -> {
            Model model = find(name.text())
                    .orElseThrow(() -> new BadInput(
                            name.at(),
                            "there is no model '" + name.text() + "'",
                            models.isEmpty()
                                    ? "Declare it, or include the file that does."
                                    : Spelling.suggest(name.text(), models.keySet())));
            Shadowing.check(
                    locals,
                    Stream.concat(model.statements().stream(), statements.stream())
                            .toList());
            finish.accept(model);
        });
    }

    public void finish() {
        Problems problems = new Problems();
        unfinished.forEach(problems::collect);
        unfinished.clear();
        problems.throwIfAny();
    }

    public List<Fit> fits() {
        return List.copyOf(fits);
    }

    public List<Model> models() {
        return List.copyOf(models.values());
    }

    public List<Experiment> experiments() {
        return List.copyOf(experiments);
    }
}
