package driftlab.script;

import driftlab.experiment.Experiment;
import driftlab.experiment.Unchecked;
import driftlab.model.Statement;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the command line's overrides as changes to a script. */
final class Flags {
    private Flags() {}

    static Changes read(Overrides overrides, Snippets snippets) {
        List<Statement> statements = new ArrayList<>();
        Problems problems = new Problems();
        Set<String> names = new HashSet<>();
        for (String line : overrides.sets()) {
            Position at = Position.of("--set " + line);
            problems.collect(() -> {
                int sign = line.indexOf('=');
                if (sign < 0) {
                    throw new BadInput(at, "a name and a value are needed here", "Write: --set a=2");
                }
                String name = Names.declared(new Value(line.substring(0, sign).strip(), at));
                if (!names.add(name)) {
                    throw new BadInput(at, "'" + name + "' is set twice", "Keep one of them.");
                }
                Value value = snippets.value(line.substring(sign + 1).strip(), at);
                if (value.isList()) {
                    throw value.mismatch("one value", "To sweep it, use a scenario or the script.");
                }
                statements.add(new Experiment.Assign(name, value.expr(), at));
            });
        }
        Long paths = overrides.paths();
        if (paths != null) {
            problems.collect(() -> statements.add(Changes.paths(paths, Position.of("--paths " + paths))));
        }
        if (overrides.seed() != null) {
            statements.add(new Experiment.Seed(overrides.seed(), Position.of("--seed " + overrides.seed())));
        }
        if (overrides.unchecked()) {
            statements.add(new Unchecked(Position.of("--unchecked")));
        }
        problems.throwIfAny();
        String name = overrides.experiment();
        return new Changes(
                name == null ? null : new Value(name, Position.of("--experiment " + name)), statements, false);
    }
}
