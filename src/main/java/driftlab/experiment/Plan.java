package driftlab.experiment;

import driftlab.data.Observed;
import driftlab.expr.Expr;
import driftlab.model.Statement;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A checked experiment.
 *
 * @param readouts how each of the job's problems is read, in the same order
 * @param shownParameters those that differ from point to point or between variants; the tables give each a column
 * @param warnings what is known to be doubtful before anything runs
 */
public record Plan(
        Experiment experiment,
        Job job,
        List<Readout> readouts,
        List<String> shownParameters,
        List<String> warnings,
        Observed data)
        implements Serializable {
    public String name() {
        return experiment.name();
    }

    public boolean hasVariants() {
        return !job.problems().get(0).name().isEmpty();
    }

    public List<String> measureNames() {
        return names(Experiment.Measure.class);
    }

    public List<String> rareNames() {
        return names(Rare.class);
    }

    public List<String> derivedNames() {
        return names(Experiment.Derive.class);
    }

    public List<String> overallNames() {
        return names(Experiment.Overall.class);
    }

    public List<String> recordedNames() {
        return job.problems().get(0).recorded().stream()
                .map(Experiment.Recorded::name)
                .toList();
    }

    /** The records that are fields, or those that are not, by their indices. */
    public int[] records(boolean fields) {
        return IntStream.range(0, recordedNames().size())
                .filter(record -> readouts.get(0).isField(record) == fields)
                .toArray();
    }

    public List<String> recordedNames(boolean fields) {
        return Arrays.stream(records(fields)).mapToObj(recordedNames()::get).toList();
    }

    /** The indices over which any field runs, in the order of their lines. */
    public List<String> fieldIndices() {
        RecordLayout layout = job.problems().get(0).layoutAt(0);
        return layout.sites().indices().keySet().stream()
                .filter(index -> Arrays.stream(records(true))
                        .anyMatch(record -> layout.indices(record).contains(index)))
                .toList();
    }

    /** The derived and overall names that owe nothing to the paths, and so have no sampling error. */
    public List<String> exactNames() {
        return Stream.concat(
                        exact(
                                derivedNames(),
                                (each, line) -> each.derived().get(line).formula()),
                        exact(overallNames(), (each, line) -> each.overalls().get(line)))
                .toList();
    }

    /** Whether any result comes from paths. */
    public boolean isSampled() {
        return job.totalPaths() > 0 || !rareNames().isEmpty();
    }

    public boolean isChecked() {
        return experiment.all(Unchecked.class).isEmpty();
    }

    public List<Figure> figures() {
        return experiment.all(Figure.class);
    }

    /** The precision that was asked for in place of a number of paths, if any. */
    public Optional<Experiment.Precision> precision() {
        return Statement.last(experiment.statements(), Experiment.Size.class)
                .filter(Experiment.Precision.class::isInstance)
                .map(Experiment.Precision.class::cast);
    }

    public Plan withJob(Job changed) {
        return new Plan(experiment, changed, readouts, shownParameters, warnings, data);
    }

    private List<String> names(Class<? extends Statement.Named> kind) {
        return experiment.all(kind).stream().map(Statement.Named::name).toList();
    }

    private Stream<String> exact(List<String> names, BiFunction<Readout, Integer, Expr> formula) {
        return IntStream.range(0, names.size())
                .filter(line -> readouts.stream().noneMatch(each -> each.isSampled(formula.apply(each, line))))
                .mapToObj(names::get);
    }
}
