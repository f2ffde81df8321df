package driftlab.script.block;

import driftlab.data.BinLine;
import driftlab.data.DataLine;
import driftlab.experiment.Experiment;
import driftlab.model.Model;
import driftlab.model.Statement;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A local variable with a declared name would stand in for it, so that a sweep or a set changed nothing. */
public final class Shadowing {
    private Shadowing() {}

    public static void check(Map<String, Position> locals, List<Statement> statements) {
        Problems problems = new Problems();
        declared(statements).forEach((name, declaredAt) -> {
            Position local = locals.get(name);
            if (local != null) {
                problems.add(
                        local,
                        "this variable hides the name '" + name + "', which is declared at " + declaredAt,
                        "Give the variable another name.");
            }
        });
        problems.throwIfAny();
    }

    static Map<String, Position> declared(List<Statement> statements) {
        Map<String, Position> names = new LinkedHashMap<>();
        for (Statement statement : statements) {
            if (statement instanceof Model.State state) {
                names.putIfAbsent(state.name(), state.at());
            } else if (statement instanceof Model.Index index) {
                names.putIfAbsent(index.name(), index.at());
            } else if (statement instanceof Model.Transition transition) {
                names.putIfAbsent(transition.name(), transition.at());
            } else if (statement instanceof Model.Event event) {
                names.putIfAbsent(event.name(), event.at());
            } else if (statement instanceof DataLine data) {
                data.columns().keySet().forEach(column -> names.putIfAbsent(column.name(), column.at()));
            } else if (statement instanceof BinLine bin) {
                bin.names().values().forEach(feature -> names.putIfAbsent(feature.name(), feature.at()));
            } else if (statement instanceof Experiment.Variant variant) {
                declared(variant.statements()).forEach(names::putIfAbsent);
            } else if (statement instanceof Experiment.Recording recording) {
                declared(List.<Statement>copyOf(recording.quantities())).forEach(names::putIfAbsent);
            } else if (statement instanceof Statement.Named named
                    && !(named instanceof Model.Drift
                            || named instanceof Experiment.Assign
                            || named instanceof Experiment.Initial)) {
                names.putIfAbsent(named.name(), named.at());
            }
        }
        return names;
    }
}
