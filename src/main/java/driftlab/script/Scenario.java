package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.expr.Expr;
import driftlab.model.Statement;
import driftlab.script.block.Sweeps;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import driftlab.source.Spelling;
import driftlab.source.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A YAML file that names a script and changes some of its values. */
record Scenario(Value script, Changes changes) {
    static final List<String> KEYS = List.of("script", "experiment", "set", "sweep", "paths", "seed", "time", "scheme");

    static Scenario read(TextFile file, Snippets snippets) {
        return new Reader(snippets).read(Yaml.read(file));
    }

    private static final class Reader {
        private final Snippets snippets;
        private final Problems problems = new Problems();
        private final List<Statement> statements = new ArrayList<>();
        private final Set<String> parameters = new HashSet<>();
        private @Nullable Value script;
        private @Nullable Value experiment;
        private boolean sweepsAreLines;

        Reader(Snippets snippets) {
            this.snippets = snippets;
        }

        Scenario read(Value document) {
            for (Entries.Entry entry : keys(document, "script: file.groovy")) {
                problems.collect(() -> read(known(entry.key(), KEYS), entry.value()));
            }
            problems.throwIfAny();
            if (script == null) {
                throw new BadInput(document.at(), "this scenario names no script", "Add the line: script: file.groovy");
            }
            return new Scenario(script, new Changes(experiment, statements, sweepsAreLines));
        }

        private void read(String key, Value value) {
            Position at = value.at();
            switch (key) {
                case "script" -> script = new Value(value.text(), at);
                case "experiment" -> experiment = new Value(value.text(), at);
                case "set" -> keys(value, "a: 2").forEach(entry -> problems.collect(() -> set(entry)));
                case "sweep" -> sweep(value);
                case "paths" -> statements.add(Changes.paths(snippets.whole(scalar(value), at), at));
                case "seed" -> statements.add(new Experiment.Seed(snippets.whole(scalar(value), at), at));
                case "time" -> time(value);
                default -> statements.add(new Experiment.UseScheme(value.text(), at));
            }
        }

        private void set(Entries.Entry entry) {
            if (entry.value().isList()) {
                throw entry.value().mismatch("one value", "Put a list under sweep:.");
            }
            statements.add(new Experiment.Assign(
                    parameter(entry.key()),
                    evaluate(entry.value()).expr(),
                    entry.key().at()));
        }

        private void sweep(Value value) {
            sweepsAreLines = value.isList();
            List<List<Entries.Entry>> lines = sweepsAreLines
                    ? value.list().stream()
                            .map(line -> keys(line, "a: [1, 2, 5]"))
                            .toList()
                    : keys(value, "a: [1, 2, 5]").stream().map(List::of).toList();
            for (List<Entries.Entry> line : lines) {
                if (!line.isEmpty()) {
                    problems.collect(() -> statements.add(Sweeps.of(
                            line.stream().map(this::axis).toList(),
                            line.get(0).key().at())));
                }
            }
        }

        private Entries.Entry axis(Entries.Entry entry) {
            parameter(entry.key());
            Value given = entry.value();
            return new Entries.Entry(
                    entry.key(),
                    given.isList()
                            ? Value.of(given.list().stream().map(this::evaluate).toList(), given.at())
                            : evaluate(given));
        }

        private void time(Value value) {
            Map<String, Expr> parts = new HashMap<>();
            for (Entries.Entry entry : keys(value, "until: 10")) {
                parts.put(
                        known(entry.key(), List.of("until", "step")),
                        evaluate(entry.value()).expr());
            }
            if (!parts.isEmpty()) {
                statements.add(new Experiment.Time(parts.get("until"), parts.get("step"), value.at()));
            }
        }

        private String parameter(Value key) {
            if (!parameters.add(Names.declared(key))) {
                throw new BadInput(
                        key.at(), "'" + key.text() + "' is already set or swept in this scenario", "Keep one of them.");
            }
            return key.text();
        }

        private Value evaluate(Value value) {
            return snippets.value(scalar(value), value.at());
        }

        private static String scalar(Value value) {
            if (!value.isText()) {
                throw value.mismatch("a number or an expression", "");
            }
            return value.text();
        }

        private static List<Entries.Entry> keys(Value value, String example) {
            if (!(value.content() instanceof Entries map)) {
                throw value.mismatch(
                        "name: value", "Write one in each line, with a space after the colon, such as " + example);
            }
            return map.all();
        }

        private static String known(Value key, List<String> keys) {
            if (!keys.contains(key.text())) {
                throw new BadInput(
                        key.at(),
                        "a scenario has no key '" + key.text() + "' here",
                        Spelling.suggest(key.text(), keys));
            }
            return key.text();
        }
    }
}
