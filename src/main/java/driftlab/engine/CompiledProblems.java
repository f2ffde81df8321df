package driftlab.engine;

import driftlab.ensemble.CompiledProblem;
import driftlab.experiment.Column;
import driftlab.experiment.Experiment;
import driftlab.experiment.SdeProblem;
import driftlab.experiment.SizedModel;
import driftlab.expr.Expr;
import driftlab.kernel.Backend;
import driftlab.kernel.Timekeeping;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps the large problems that were compiled last. Pilots and reruns ask for one again and again, at other steps. */
final class CompiledProblems {
    private static final int MOST_STATES = 50_000;

    /** All that the programs depend on. The sizes count by identity, as they are costly to compare. */
    private record Key(
            Identity sized,
            int size,
            List<Expr> columns,
            List<Experiment.Recorded> recorded,
            boolean rerun,
            Expr until,
            boolean adaptive,
            int lanes,
            Backend backend) {}

    private record Identity(List<SizedModel> sized) {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(Object other) {
            return other instanceof Identity that && sized == that.sized;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(sized);
        }
    }

    private static SoftReference<Map<Key, CompiledProblem>> kept = new SoftReference<>(null);

    private CompiledProblems() {}

    static CompiledProblem of(SdeProblem problem, int size, int lanes, Backend backend) {
        return CompiledProblem.isLarge(problem)
                ? large(problem, size, lanes, backend)
                : new CompiledProblem(problem, size, lanes, backend, Timekeeping.SHARED);
    }

    private static synchronized CompiledProblem large(SdeProblem problem, int size, int lanes, Backend backend) {
        Map<Key, CompiledProblem> all = Objects.requireNonNullElseGet(kept.get(), LinkedHashMap::new);
        kept = new SoftReference<>(all);
        Key key = new Key(
                new Identity(problem.sized()),
                size,
                problem.columns().stream().map(Column::value).toList(),
                problem.recorded(),
                !problem.reruns().isNone() && !problem.recorded().isEmpty(),
                problem.timing().until(),
                problem.timing().isAdaptive(),
                lanes,
                backend);
        all.keySet().removeIf(other -> !other.sized.equals(key.sized));
        CompiledProblem compiled = all.get(key);
        if (compiled == null) {
            while (all.keySet().stream()
                            .mapToInt(each ->
                                    problem.sized().get(each.size).equation().size())
                            .sum()
                    > MOST_STATES) {
                all.remove(all.keySet().iterator().next());
            }
            compiled = new CompiledProblem(problem, size, lanes, backend, Timekeeping.SHARED);
            all.put(key, compiled);
        }
        return compiled;
    }
}
