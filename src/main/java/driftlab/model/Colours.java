package driftlab.model;

import static driftlab.expr.Exprs.INFINITY;
import static driftlab.expr.Exprs.MINUS_INFINITY;
import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.sqrt;
import static driftlab.expr.Exprs.sum;

import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The Ornstein–Uhlenbeck processes behind coloured noise: {@code d eta = (dW - eta dt) / tau}, begun stationary. */
final class Colours {
    /** One process serves every line that shares its source and its correlation time. */
    record Colour(int source, Expr tau) {}

    private final Map<Colour, Symbol> processes = new LinkedHashMap<>();
    private final Scope scope;

    Colours(Scope scope) {
        this.scope = scope;
    }

    Symbol symbolFor(int source, Expr tau, Position at) {
        String name = "η" + (processes.size() + 1);
        while (scope.names().contains(name)) {
            name += "_";
        }
        Symbol fresh = new Symbol(name, at);
        return processes.computeIfAbsent(new Colour(source, tau), process -> fresh);
    }

    Map<Colour, Symbol> processes() {
        return processes;
    }

    /** The variables, drawn at time 0 from their joint stationary law, whose covariances are rho / (tau + tau'). */
    List<Variable> variables(Sources sources) {
        List<Colour> all = List.copyOf(processes.keySet());
        List<Symbol> symbols = List.copyOf(processes.values());
        Expr[][] correlation = new Expr[all.size()][all.size()];
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < all.size(); j++) {
                Expr a = all.get(i).tau();
                Expr b = all.get(j).tau();
                Expr overlap = a.equals(b) ? ONE : divide(multiply(2, sqrt(multiply(a, b))), add(a, b));
                correlation[i][j] = multiply(
                        sources.correlation(all.get(i).source(), all.get(j).source()), overlap);
            }
        }
        Expr[][] mixing = Cholesky.factor(correlation);
        List<Variable> variables = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Expr[] weights = mixing[i];
            Expr standard = sum(IntStream.rangeClosed(0, i)
                    .mapToObj(k -> multiply(weights[k], new Draw(Draw.Law.NORMAL, ZERO, ONE, -1L - k))));
            variables.add(new Variable(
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
}
