package driftlab.script.block;

import driftlab.experiment.Experiment;
import driftlab.expr.Symbol;
import driftlab.script.eval.Entries;
import driftlab.script.eval.Names;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.source.Position;
import java.util.List;

/** Reads one {@code sweep} line, from a script or a scenario. */
public final class Sweeps {
    private Sweeps() {}

    public static Experiment.Sweep of(List<Entries.Entry> pairs, Position at) {
        List<Experiment.Axis> axes = pairs.stream().map(Sweeps::axis).toList();
        Experiment.Axis first = axes.get(0);
        for (Experiment.Axis axis : axes) {
            if (axis.values().length != first.values().length) {
                throw new BadInput(
                        axis.parameter().at(),
                        "names on one line move together, but '" + first.parameter() + "' has " + first.values().length
                                + " values and '" + axis.parameter() + "' has " + axis.values().length,
                        "Give them the same number of values, or sweep each on a line of its own for a grid.");
            }
        }
        return new Experiment.Sweep(axes, at);
    }

    private static Experiment.Axis axis(Entries.Entry pair) {
        Symbol parameter = new Symbol(Names.declared(pair.key()), pair.key().at());
        Value given = pair.value();
        if (!given.isList()) {
            throw given.mismatch(
                    "a list of values", "Write 1..10, [1, 2, 5] or linspace(0, 1, 11); for one value, use set.");
        }
        if (given.list().isEmpty()) {
            throw new BadInput(given.at(), "the sweep of '" + parameter + "' has no values", "Give it at least one.");
        }
        Limit.POINTS.check(given.list().size(), given.at());
        return new Experiment.Axis(
                parameter, given.list().stream().mapToDouble(Sweeps::value).toArray());
    }

    private static double value(Value item) {
        if (item.isList()) {
            throw item.mismatch(
                    "a number", "Leave out the outer square brackets, and join lists with +: (1..5) + [10]");
        }
        if (Double.isNaN(item.number())) {
            throw new BadInput(item.at(), "this value is not a number", "");
        }
        return item.number();
    }
}
