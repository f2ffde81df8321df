package driftlab.equation;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Scope;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The Ornstein–Uhlenbeck processes behind coloured noise: {@code d eta = (dW - eta dt) / tau}, begun stationary. */
final class OrnsteinUhlenbeckNoise {
    /** One process serves every line that shares its source and its correlation time. */
    record OuProcess(int source, Expr tau) {}

    private final Map<OuProcess, Symbol> processes = new LinkedHashMap<>();
    private final Scope scope;

    OrnsteinUhlenbeckNoise(Scope scope) {
        this.scope = scope;
    }

    Symbol symbolFor(int source, Expr tau, Position at) {
        String name = "η" + (processes.size() + 1);
        while (scope.names().contains(name)) {
            name += "_";
        }
        Symbol fresh = new Symbol(name, at);
        return processes.computeIfAbsent(new OuProcess(source, tau), process -> fresh);
    }

    Map<OuProcess, Symbol> processes() {
        return processes;
    }

    /** The variables, drawn at time 0 from their joint stationary law, whose covariances are rho / (tau + tau'). */
    List<StateVariable> variables(NoiseSources sources) {
        List<OuProcess> all = List.copyOf(processes.keySet());
        List<Symbol> symbols = List.copyOf(processes.values());
        List<SparseVector> correlation = new ArrayList<>();
        int[] correlated = sources.correlated();
        Map<Integer, List<Integer>> kindred = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            OuProcess own = all.get(i);
            // Only the processes of one source, or of correlated ones, have anything in common.
            List<Integer> others = kindred.computeIfAbsent(
                    Arrays.binarySearch(correlated, own.source()) < 0 ? own.source() : -1, key -> new ArrayList<>());
            others.add(i);
            correlation.add(new SparseVector(others.stream()
                    .map(k -> new SparseVector.Entry(
                            k,
                            multiply(
                                    sources.correlation(own.source(), all.get(k).source()),
                                    overlap(own.tau(), all.get(k).tau()))))
                    .toList()));
        }
        List<SparseVector> mixing = Cholesky.factor(correlation);
        List<StateVariable> variables = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Expr standard = mixing.get(i).dot(k -> new Draw(Draw.Law.NORMAL, ZERO, ONE, -1L - k));
            variables.add(new StateVariable(
                    symbols.get(i).name(),
                    divide(standard, sqrt(multiply(2, all.get(i).tau()))),
                    MINUS_INFINITY,
                    INFINITY,
                    null,
                    true,
                    symbols.get(i).at()));
        }
        return variables;
    }

    private static Expr overlap(Expr a, Expr b) {
        return a.equals(b) ? ONE : divide(multiply(2, sqrt(multiply(a, b))), add(a, b));
    }
}
