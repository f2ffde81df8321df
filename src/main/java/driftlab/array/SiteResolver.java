package driftlab.array;

import static driftlab.expr.Exprs.ZERO;

import driftlab.expr.Constant;
import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Traversal;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Sites;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import driftlab.support.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Works out a model's {@link Sites} from the values of its parameters. */
public final class SiteResolver {
    private final Model model;
    private final Scope scope;
    private final Map<String, List<String>> arrays;
    private final Map<String, Expr> formulas = new LinkedHashMap<>();
    private final Set<String> known = new TreeSet<>();
    private final Map<String, Expr> tables = new TreeMap<>();

    /**
     * @param varied the parameters whose formulas do not hold
     * @param results the expanded expressions outside the model that may hold subscripts
     */
    public SiteResolver(Model model, Scope scope, List<String> varied, Stream<Expr> results) {
        this.model = model;
        this.scope = scope;
        arrays = ArrayLines.arrays(model.statements());
        arrays.keySet().removeIf(name -> scope.is(name, Model.Define.class));
        model.all(Model.Parameter.class).stream()
                .filter(line -> !varied.contains(line.name()))
                .forEach(line -> formulas.put(line.name(), scope.expand(line.value(), line.at())));
        model.all(Model.Index.class).forEach(line -> require(size(line)));
        Stream.concat(model.statements().stream().flatMap(Statement::expressions), results)
                .flatMap(e -> e.find(Indexed.class).stream())
                .flatMap(notation -> notation.subscripts().stream())
                .distinct()
                .forEach(subscript -> require(scope.expand(subscript, model.at())));
        for (int before = -1; before < known.size(); ) {
            before = known.size();
            formulas.forEach((name, formula) -> {
                Set<String> used = Traversal.ownSymbols(formula);
                if (!used.isEmpty() && known.containsAll(used) && !formula.contains(Indexed.class::isInstance)) {
                    known.add(name);
                }
            });
        }
    }

    /** The values at a point of the parameters that the sites depend on. Points that agree in them share their sites. */
    public Map<String, Double> known(Map<String, Double> parameters) {
        Map<String, Double> values = new TreeMap<>();
        known.stream().filter(parameters::containsKey).forEach(name -> values.put(name, parameters.get(name)));
        return values;
    }

    /** {@code place} names the point in a message. */
    public Sites at(Map<String, Double> values, String place) {
        Map<String, Sites.Index> indices = new LinkedHashMap<>();
        for (Model.Index line : model.all(Model.Index.class)) {
            if (!(size(line).bind(values) instanceof Constant constant)) {
                throw new BadInput(
                        line.at(),
                        "the size of " + line.name() + " must be one number for all paths",
                        "Use parameters that are neither drawn nor arrays.");
            }
            double size = Math.rint(constant.value());
            if (!(size >= 1 && Math.abs(size - constant.value()) <= 1e-9)) {
                throw new BadInput(
                        line.at(),
                        "the size of " + line.name() + " is " + Decimals.brief(constant.value()) + place,
                        "It must be a whole number from 1 up. Round a formula with floor().");
            }
            Limit.STATES.check(size, line.at());
            indices.put(line.name(), new Sites.Index((int) size, line.wrap()));
        }
        Sites sites = new Sites(indices, arrays, values, tables);
        model.all(Model.Over.class)
                .forEach(line ->
                        Limit.STATES.check(sites.count(arrays.getOrDefault(line.name(), List.of())), line.at()));
        return sites;
    }

    private Expr size(Model.Index line) {
        return scope.fixedInTime(line.size(), "the size of " + line.name(), line.at());
    }

    private void require(Expr e) {
        for (String name : Traversal.ownSymbols(e)) {
            Expr formula = formulas.getOrDefault(name, ZERO);
            if (scope.is(name, Model.Parameter.class)
                    && (arrays.containsKey(name) ? tables.put(name, formula) == null : known.add(name))) {
                require(formula);
            }
        }
    }
}
