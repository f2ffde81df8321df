package driftlab.script;

import static driftlab.expr.Exprs.number;

import driftlab.experiment.Experiment;
import driftlab.experiment.Unchecked;
import driftlab.expr.Expr;
import driftlab.fit.Fit;
import driftlab.model.Statement;
import driftlab.script.eval.Value;
import driftlab.source.BadInput;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario or the command line changes in a script's experiments.
 *
 * @param statements {@code set}, {@code sweep}, {@code paths}, {@code seed}, {@code time} and {@code scheme} lines
 * @param sweepsAreLines whether the sweeps say which names move together, as a script's lines do
 */
record Changes(@Nullable Value experiment, List<Statement> statements, boolean sweepsAreLines) {
    static final Changes NONE = new Changes(null, List.of(), false);

    static Statement paths(long count, Position at) {
        return new Experiment.Paths(new Value(number((double) count), at).whole(1, Value.LARGEST_WHOLE), at);
    }

    Study applyTo(Study study) {
        for (Statement statement : statements) {
            boolean bearsOnFits = statement instanceof Experiment.Assign
                    || statement instanceof Experiment.Seed
                    || statement instanceof Unchecked;
            if (!bearsOnFits && study.experiments().isEmpty() && !study.fits().isEmpty()) {
                throw new BadInput(
                        statement.at(),
                        "this has no bearing on a fit",
                        "A fit takes only set and seed. Its series line may give particles: and step:.");
            }
        }
        return study.with(
                study.experiments().stream().map(this::applyTo).toList(),
                study.fits().stream().map(this::applyTo).toList());
    }

    /** A parameter that is set is no longer estimated. */
    private Fit applyTo(Fit original) {
        List<Statement> changed = new ArrayList<>();
        original.statements().stream()
                .filter(line ->
                        !(line instanceof Fit.Estimate free && change(free.name()) instanceof Experiment.Assign))
                .filter(line ->
                        !(line instanceof Experiment.Assign set && change(set.name()) instanceof Experiment.Assign))
                .forEach(changed::add);
        changed.addAll(Statement.all(statements, Experiment.Assign.class));
        changed.addAll(Statement.all(statements, Experiment.Seed.class));
        return new Fit(original.name(), original.model(), changed, original.at());
    }

    private Experiment applyTo(Experiment original) {
        if (statements.isEmpty()) {
            return original;
        }
        List<Statement> unplaced = new ArrayList<>(statements);
        List<Statement> changed = new ArrayList<>();
        for (Statement statement : original.statements()) {
            if (statement instanceof Experiment.Sweep sweep && isReplaced(sweep)) {
                // The new sweep takes the old one's place in the grid.
                for (String name : names(sweep)) {
                    if (change(name) instanceof Experiment.Sweep next && unplaced.remove(next)) {
                        changed.add(next);
                    }
                }
            } else {
                remainder(statement).ifPresent(changed::add);
            }
        }
        changed.addAll(unplaced);
        return new Experiment(original.name(), original.model(), changed, original.at());
    }

    /** The line here that gives a parameter its values. */
    private @Nullable Statement change(String name) {
        for (Statement statement : statements) {
            if (statement instanceof Experiment.Assign set && set.name().equals(name)) {
                return set;
            }
            if (statement instanceof Experiment.Sweep sweep && names(sweep).contains(name)) {
                return sweep;
            }
        }
        return null;
    }

    private static List<String> names(Experiment.Sweep sweep) {
        return sweep.axes().stream().map(axis -> axis.parameter().name()).toList();
    }

    private boolean isReplaced(Experiment.Sweep sweep) {
        List<Statement> changes =
                names(sweep).stream().map(this::change).filter(Objects::nonNull).toList();
        String together = String.join(" and ", names(sweep)) + " move together in the sweep at " + sweep.at();
        if (!changes.isEmpty() && changes.size() < sweep.axes().size()) {
            throw new BadInput(
                    changes.get(0).at(), together + ", so one cannot change alone", "Give values for all of them.");
        }
        if (!sweepsAreLines && Statement.all(changes, Experiment.Sweep.class).size() > 1) {
            throw new BadInput(
                    changes.get(0).at(),
                    together + ", and it is unclear whether they still should",
                    "Write sweep: as a list. The names in one item move together, and the items form a grid.");
        }
        return !changes.isEmpty();
    }

    /** What is left of a script's line once the changes have taken their part. */
    private Optional<Statement> remainder(Statement statement) {
        if (statement instanceof Experiment.Variant variant) {
            List<Statement> kept = variant.statements().stream()
                    .flatMap(line -> remainder(line).stream())
                    .toList();
            return Optional.of(new Experiment.Variant(variant.name(), kept, variant.at()));
        }
        if (statement instanceof Experiment.Sample sample) {
            List<Experiment.Assign> draws = sample.draws().stream()
                    .filter(draw -> change(draw.name()) == null)
                    .toList();
            return draws.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            new Experiment.Sample(sample.count(), draws, sample.where(), sample.method(), sample.at()));
        }
        Experiment.Time newTime =
                Statement.last(statements, Experiment.Time.class).orElse(null);
        if (statement instanceof Experiment.Time time && newTime != null) {
            Expr until = newTime.until() == null ? time.until() : null;
            Expr step = newTime.step() == null ? time.step() : null;
            return until == null && step == null
                    ? Optional.empty()
                    : Optional.of(new Experiment.Time(until, step, time.at()));
        }
        boolean replaced = statement instanceof Experiment.Assign set
                ? change(set.name()) != null
                : Stream.of(Experiment.Size.class, Experiment.Seed.class, Experiment.UseScheme.class)
                        .anyMatch(kind -> kind.isInstance(statement)
                                && statements.stream().anyMatch(kind::isInstance));
        return replaced ? Optional.empty() : Optional.of(statement);
    }
}
