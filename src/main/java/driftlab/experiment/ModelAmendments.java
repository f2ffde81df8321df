package driftlab.experiment;

import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** How an experiment and its variant change the lines of a model. */
final class ModelAmendments {
    private ModelAmendments() {}

    /** The lines of the model, the experiment and the variant. Noise lines of each replace those of the one before, and an event or a curve replaces that of its name. */
    static List<Statement> merged(Experiment experiment, List<Statement> own) {
        List<Statement> lines = new ArrayList<>();
        for (List<Statement> level : List.of(experiment.model().statements(), experiment.statements(), own)) {
            List<Model.Noise> noise = Statement.all(level, Model.Noise.class);
            boolean hasNoise = !noise.isEmpty()
                    || !Statement.all(level, Model.PoissonNoise.class).isEmpty();
            Optional<Model.NoNoise> none = Statement.last(level, Model.NoNoise.class);
            if (none.isPresent() && hasNoise) {
                throw new BadInput(
                        none.get().at(), "noise 'none' stands beside other noise lines", "Keep one or the other.");
            }
            if (none.isPresent() || hasNoise) {
                List<String> sources = noise.stream()
                        .map(Model.Noise::source)
                        .filter(Objects::nonNull)
                        .toList();
                lines.removeIf(line -> line instanceof Model.Noise
                        || line instanceof Model.PoissonNoise
                        || (line instanceof Model.Correlate c && !sources.containsAll(List.of(c.first(), c.second()))));
            }
            for (Model.Correlate later : Statement.all(level, Model.Correlate.class)) {
                lines.removeIf(line -> line instanceof Model.Correlate c && pair(c).equals(pair(later)));
            }
            for (Model.Event later : Statement.all(level, Model.Event.class)) {
                if (lines.removeIf(line ->
                        line instanceof Model.Event event && event.name().equals(later.name()))) {
                    lines.removeIf(line ->
                            line instanceof Model.Over over && over.name().equals(later.name()));
                }
            }
            for (Model.CurveLine later : Statement.all(level, Model.CurveLine.class)) {
                lines.removeIf(line ->
                        line instanceof Model.CurveLine curve && curve.name().equals(later.name()));
            }
            level.stream().filter(Model.Line.class::isInstance).forEach(lines::add);
        }
        return lines;
    }

    private static Set<String> pair(Model.Correlate line) {
        return new HashSet<>(List.of(line.first(), line.second()));
    }

    /** Carries out a set or an initial line, and passes over any other. */
    static void apply(Statement statement, List<Statement> lines, Scope scope, List<String> varied) {
        if (statement instanceof Experiment.Assign set) {
            scope.require(set.name(), Model.Parameter.class, "parameter", set.at());
            if (varied.contains(set.name())) {
                throw new BadInput(
                        set.at(),
                        "'" + set.name() + "' is both set and varied",
                        "Keep the set line or the one that varies it.");
            }
            lines.replaceAll(
                    line -> line instanceof Model.Parameter p && p.name().equals(set.name())
                            ? new Model.Parameter(set.name(), set.value(), set.at())
                            : line);
        } else if (statement instanceof Experiment.Initial initial) {
            scope.require(initial.name(), Model.State.class, "state", initial.at());
            lines.replaceAll(line -> line instanceof Model.State s && s.name().equals(initial.name())
                    ? new Model.State(s.name(), initial.value(), s.low(), s.high(), s.at())
                    : line);
        }
    }
}
