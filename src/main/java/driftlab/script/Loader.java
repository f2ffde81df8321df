package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.fit.Fit;
import driftlab.script.block.Catalogue;
import driftlab.script.block.ScriptBlock;
import driftlab.script.eval.Interpreter;
import driftlab.script.eval.Value;
import driftlab.script.syntax.Budget;
import driftlab.script.syntax.Parser;
import driftlab.script.syntax.Source;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Spelling;
import driftlab.source.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one study: its scenario if it has one, its script, and what that includes. */
final class Loader {
    private final Budget budget = new Budget();
    private final Interpreter interpreter = new Interpreter(budget);
    private final Snippets snippets = new Snippets(interpreter, budget);
    private final Catalogue catalogue = new Catalogue();
    private final List<SourceTree.Located> open = new ArrayList<>();
    private final Set<Path> done = new HashSet<>();
    private final SourceTree tree;

    Loader(Path path, TextFile file, InputListener inputs) {
        tree = new SourceTree(path, file, inputs);
    }

    Study load(Overrides overrides) {
        SourceTree.Located script = tree.first();
        Changes flags = Flags.read(overrides, snippets);
        Changes scenario = Changes.NONE;
        String name = script.file().name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            Scenario read = Scenario.read(script.file(), snippets);
            scenario = read.changes();
            script = tree.follow(script, read.script().text(), read.script().at());
        }
        run(script);
        catalogue.finish();
        Study all = new Study(
                catalogue.experiments(),
                catalogue.fits(),
                catalogue.models(),
                tree.sources(),
                tree.dataFiles(),
                tree.curveFiles());
        return flags.applyTo(
                scenario.applyTo(chosen(all, flags.experiment() != null ? flags.experiment() : scenario.experiment())));
    }

    Study adopt(Experiment experiment, Overrides overrides) {
        Changes flags = Flags.read(overrides, snippets);
        Study all =
                new Study(List.of(experiment), List.of(), List.of(experiment.model()), List.of(), Map.of(), Set.of());
        return flags.applyTo(chosen(all, flags.experiment()));
    }

    private void run(SourceTree.Located script) {
        ScriptBlock top =
                new ScriptBlock(catalogue, path -> include(script, path), tree.locator(script), open.isEmpty());
        open.add(script);
        done.add(script.path());
        interpreter.expect(script.file().text());
        try {
            interpreter.run(Parser.script(Source.of(script.file()), budget), top);
        } finally {
            open.remove(open.size() - 1);
        }
    }

    /** A file that two others include is read once. */
    private void include(SourceTree.Located from, Value path) {
        SourceTree.Located script = tree.follow(from, path.text(), path.at());
        if (open.contains(script)) {
            String circle = Stream.concat(open.stream().skip(open.indexOf(script)), Stream.of(script))
                    .map(each -> each.file().name())
                    .collect(Collectors.joining(" -> "));
            throw new BadInput(
                    path.at(),
                    "these files include one another: " + circle,
                    "Move what they share to a file of its own.");
        }
        Limit.INCLUDE_DEPTH.check(open.size(), path.at());
        if (!done.contains(script.path())) {
            run(script);
        }
    }

    private static Study chosen(Study all, @Nullable Value name) {
        if (name == null) {
            return all;
        }
        List<String> names = Stream.concat(
                        all.experiments().stream().map(Experiment::name),
                        all.fits().stream().map(Fit::name))
                .toList();
        if (!names.contains(name.text())) {
            throw new BadInput(
                    name.at(),
                    "there is no experiment " + (all.fits().isEmpty() ? "'" : "or fit '") + name.text() + "'",
                    Spelling.suggest(name.text(), names));
        }
        return all.with(
                all.experiments().stream()
                        .filter(each -> each.name().equals(name.text()))
                        .toList(),
                all.fits().stream()
                        .filter(each -> each.name().equals(name.text()))
                        .toList());
    }
}
