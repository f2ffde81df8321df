package driftlab.experiment;

import driftlab.analysis.Dynamics;
import driftlab.analysis.NoiseStructure;
import driftlab.equation.Equation;
import driftlab.equation.SparseVector;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.scheme.Schemes;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * All that one variant's simulation depends on. An experiment with no variants has one problem, with an empty name.
 *
 * @param columns the measures in their order, then what statistics and figures need besides
 * @param recorded the recorded quantities, with definitions expanded
 * @param keep how many paths of each point are kept whole
 * @param paths the number of paths at each point; 0 where nothing is simulated
 */
public record SdeProblem(
        String name,
        Dynamics dynamics,
        Schemes.Selection scheme,
        Parameters parameters,
        Timing timing,
        List<Column> columns,
        List<Experiment.Recorded> recorded,
        int keep,
        long[] paths,
        Reruns reruns)
        implements Serializable {

    public Equation equation() {
        return dynamics.equation();
    }

    public boolean isSimulated() {
        return !columns.isEmpty() || !recorded.isEmpty();
    }

    /** Whether its paths are run again at half the step. */
    public boolean isHalved() {
        return reruns.isNone() && columns.stream().anyMatch(Column::stepError);
    }

    public SdeProblem with(Timing newTiming, long[] newPaths) {
        return new SdeProblem(name, dynamics, scheme, parameters, newTiming, columns, recorded, keep, newPaths, reruns);
    }

    /** The same equation and times, run for other results. */
    public SdeProblem asking(
            List<Column> newColumns, List<Experiment.Recorded> newRecorded, long[] newPaths, Reruns newReruns) {
        return new SdeProblem(
                name, dynamics, scheme, parameters, timing, newColumns, newRecorded, 0, newPaths, newReruns);
    }

    public boolean hasNoise() {
        return dynamics.noise() != NoiseStructure.NONE;
    }

    /** Whether two paths of one point can differ. */
    public boolean isRandom() {
        return hasNoise() || !drawStreams().isEmpty();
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
        columns.stream()
                .filter(Column::isAsked)
                .forEach(column -> visitor.accept("measure " + column.name(), column.value()));
        recorded.forEach(quantity -> visitor.accept("record " + quantity.name(), quantity.value()));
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
