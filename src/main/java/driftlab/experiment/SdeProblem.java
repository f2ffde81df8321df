package driftlab.experiment;

import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.array.Place;
import driftlab.array.Unroller;
import driftlab.equation.Equation;
import driftlab.equation.Event;
import driftlab.equation.SparseVector;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.model.Sites;
import driftlab.scheme.Schemes;
import driftlab.source.Position;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that one variant's simulation depends on. An experiment with no variants has one problem, with an empty name.
 *
 * @param sized the model at each choice of its sizes, the largest first
 * @param sizeOfPoint which of them each point has; empty if there is one
 * @param parameters those that owe nothing to an array
 * @param columns the measures in their order, then what statistics and figures need besides
 * @param recorded the recorded quantities, with definitions expanded. They and the columns may hold array notation.
 * @param keep how many paths of each point are kept whole
 * @param paths the number of paths at each point; 0 where nothing is simulated
 */
public record SdeProblem(
        String name,
        List<SizedModel> sized,
        int[] sizeOfPoint,
        Parameters parameters,
        Timing timing,
        List<Column> columns,
        List<Experiment.Recorded> recorded,
        int keep,
        long[] paths,
        Reruns reruns,
        Repeats repeats)
        implements Serializable {

    /** That of the largest size, as are the equation and the scheme. */
    public Dynamics dynamics() {
        return sized.get(0).dynamics();
    }

    public Equation equation() {
        return dynamics().equation();
    }

    public Schemes.Selection scheme() {
        return sized.get(0).scheme();
    }

    public int sizeAt(int point) {
        return sizeOfPoint.length == 0 ? 0 : sizeOfPoint[point];
    }

    public SizedModel modelAt(int point) {
        return sized.get(sizeAt(point));
    }

    /** The points that have one size. */
    public int[] pointsOf(int size) {
        return IntStream.range(0, paths.length)
                .filter(point -> sizeAt(point) == size)
                .toArray();
    }

    /** The middle one of the points that have the largest size. */
    public int typicalPoint() {
        int[] points = pointsOf(0);
        return points[points.length / 2];
    }

    public RecordLayout layoutAt(int point) {
        return new RecordLayout(modelAt(point).sites(), recorded);
    }

    /** The problem at one size, in plain expressions. A rerun records only the sites that are checked. */
    public SdeProblem unrolled(int size) {
        SizedModel model = sized.get(size);
        if (model.sites().isEmpty()) {
            return this;
        }
        Unroller unroller = new Unroller(model.sites());
        return new SdeProblem(
                name,
                List.of(new SizedModel(model.dynamics(), model.scheme(), model.parameters(), Sites.NONE)),
                new int[0],
                model.parameters(),
                timing,
                columns.stream()
                        .map(column -> column.with(unroller.one(column.value(), Position.NOWHERE)))
                        .toList(),
                new RecordLayout(model.sites(), recorded).unrolled(unroller, !reruns.isNone()),
                keep,
                paths,
                reruns,
                repeats);
    }

    /** A column or a record in plain expressions, at the largest size and its first site. */
    public Expr unrolled(Expr e) {
        Unroller unroller = new Unroller(sized.get(0).sites());
        List<String> indices = unroller.indicesOf(e);
        return unroller.at(
                e,
                Place.outside(Position.NOWHERE)
                        .with(indices, sized.get(0).sites().site(indices, 0)));
    }

    /** About how many steps of a small model take as long as one of its own. */
    public int weight() {
        return Math.max(1, equation().size() / 4) * runsPerPath();
    }

    /** Each difference runs a path twice more. */
    public int runsPerPath() {
        return 1 + 2 * CentralDifference.in(columns.stream()).size();
    }

    public SdeProblem withScheme(Schemes.Selection other) {
        return new SdeProblem(
                name,
                sized.stream()
                        .map(model -> new SizedModel(model.dynamics(), other, model.parameters(), model.sites()))
                        .toList(),
                sizeOfPoint,
                parameters,
                timing,
                columns,
                recorded,
                keep,
                paths,
                reruns,
                repeats);
    }

    public SdeProblem withColumns(List<Column> others) {
        return new SdeProblem(
                name, sized, sizeOfPoint, parameters, timing, others, recorded, keep, paths, reruns, repeats);
    }

    public boolean isSimulated() {
        return !columns.isEmpty() || !recorded.isEmpty();
    }

    /** Whether its paths are run again at half the step. */
    public boolean isHalved() {
        return reruns.isNone() && columns.stream().anyMatch(Column::stepError);
    }

    public SdeProblem with(Timing newTiming, long[] newPaths) {
        return new SdeProblem(
                name, sized, sizeOfPoint, parameters, newTiming, columns, recorded, keep, newPaths, reruns, repeats);
    }

    /** The same equation and times, run for other results. */
    public SdeProblem asking(
            List<Column> newColumns, List<Experiment.Recorded> newRecorded, long[] newPaths, Reruns newReruns) {
        return new SdeProblem(
                name,
                sized,
                sizeOfPoint,
                parameters,
                timing,
                newColumns,
                newRecorded,
                0,
                newPaths,
                newReruns,
                Repeats.NONE);
    }

    /** The same equation, run by multilevel splitting. */
    public SdeProblem repeating(List<Column> inputs, Timing newTiming, long[] counts, Repeats how) {
        return new SdeProblem(
                name, sized, sizeOfPoint, parameters, newTiming, inputs, List.of(), 0, counts, Reruns.NONE, how);
    }

    public boolean hasNoise() {
        return dynamics().noise() != NoiseStructure.NONE;
    }

    /** Whether two paths of one point can differ. */
    public boolean isRandom() {
        return hasNoise()
                || equation().events().stream().anyMatch(Event::isRandom)
                || expressions().anyMatch(Expr::isDrawn);
    }

    /**
     * Names the random stream of each draw after its first use, so that variants share draws, and no other part of the
     * script changes them.
     */
    public Map<Long, String> drawStreams() {
        Map<Long, String> streams = new LinkedHashMap<>();
        forEachExpression((owner, e) -> {
            int count = 0;
            for (Draw draw : e.find(Draw.class)) {
                if (!streams.containsKey(draw.id())) {
                    streams.put(draw.id(), owner + " draw " + count++);
                }
            }
        });
        return streams;
    }

    /** Visits each expression that a path computes, with a label that says whose it is. */
    public void forEachExpression(BiConsumer<String, Expr> visitor) {
        Equation equation = equation();
        equation.states().forEach(state -> visitor.accept("initial " + state.name(), state.initial()));
        for (int i = 0; i < equation.size(); i++) {
            String state = equation.states().get(i).name();
            visitor.accept("drift " + state, equation.drift().get(i));
            for (SparseVector.Entry g : equation.diffusion().row(i).entries()) {
                visitor.accept(
                        "noise " + state + " "
                                + equation.sources().get(g.index()).name(),
                        g.value());
            }
        }
        equation.events()
                .forEach(event -> event.expressions().forEach(e -> visitor.accept("event " + event.name(), e)));
        equation.delays()
                .forEach(delay -> Stream.of(delay.lag(), delay.history())
                        .forEach(e ->
                                visitor.accept("history " + equation.names().get(delay.of()), e)));
        columns.stream()
                .filter(Column::isAsked)
                .forEach(column -> visitor.accept("measure " + column.name(), column.value()));
        recorded.forEach(quantity -> visitor.accept("record " + quantity.name(), quantity.value()));
    }

    public Stream<Expr> expressions() {
        Stream.Builder<Expr> all = Stream.builder();
        forEachExpression((owner, e) -> all.add(e));
        return all.build();
    }

    public Stream<Call> measureCalls() {
        return measureCalls(columns, recorded);
    }

    static Stream<Call> measureCalls(List<Column> columns, List<Experiment.Recorded> recorded) {
        return Stream.concat(
                        columns.stream().map(Column::value), recorded.stream().map(Experiment.Recorded::value))
                .flatMap(e -> e.find(Call.class).stream())
                .filter(Form.Kind.MEASURE::matches)
                .distinct();
    }
}
