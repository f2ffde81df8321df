package driftlab.array;

import driftlab.expr.Expr;
import driftlab.expr.Indexed;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.model.Statement;
import driftlab.source.BadInput;
import driftlab.source.Position;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks a model's declarations of arrays, and marks what each site of a line has for itself: its draws and its list items. */
public final class ArrayLines {
    private final Scope scope;
    private final Map<String, List<String>> arrays;
    private final Map<String, Expr> elements;
    private final FreeIndices free;

    private ArrayLines(List<Statement> lines, Scope scope) {
        this.scope = scope;
        arrays = arrays(lines);
        elements = elements(lines);
        free = new FreeIndices(scope.names(Model.Index.class), name -> arrays.getOrDefault(name.toString(), List.of()));
    }

    /** In a model with no index, {@code parameters a: 1, over: a} declares a parameter of that name. */
    public static List<Statement> withPlainOver(List<Statement> lines) {
        if (lines.stream().anyMatch(Model.Index.class::isInstance)
                || lines.stream().noneMatch(Model.Over.class::isInstance)) {
            return lines;
        }
        Set<String> parameters = Statement.all(lines, Model.Parameter.class).stream()
                .map(Model.Parameter::name)
                .collect(Collectors.toSet());
        Set<Statement> added = new HashSet<>();
        return lines.stream()
                .map(line -> line instanceof Model.Over over
                                && parameters.contains(over.name())
                                && over.indices().size() == 1
                        ? new Model.Parameter("over", over.indices().get(0), over.at())
                        : line)
                .filter(line -> !(line instanceof Model.Parameter parameter
                                && parameter.name().equals("over"))
                        || added.add(line))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Marks the lines in place, and says whether there is any array to mark. */
    public static boolean mark(List<Statement> lines, Scope scope) {
        for (Model.Over over : Statement.all(lines, Model.Over.class)) {
            over.indices()
                    .forEach(index -> scope.require(
                            index.name(),
                            Model.Index.class,
                            "declared index",
                            index.at().orElse(over.at())));
            if (Set.copyOf(over.indices()).size() < over.indices().size()) {
                throw new BadInput(
                        over.at(),
                        "'" + over.name() + "' runs over one index twice",
                        "Declare a second index of the same size.");
            }
        }
        Statement.all(lines, Model.Site.class).forEach(site -> scope.checkIndices((Indexed) site.element()));
        if (scope.nameSet(Model.Index.class).isEmpty()) {
            return false;
        }
        ArrayLines marker = new ArrayLines(lines, scope);
        Problems problems = new Problems();
        IntStream.range(0, lines.size())
                .forEach(n -> problems.collect(() -> lines.set(n, marker.marked(lines.get(n)))));
        problems.throwIfAny();
        return true;
    }

    /** The indices of each state, parameter and transition that has some. */
    public static Map<String, List<String>> arrays(List<Statement> lines) {
        Map<String, List<String>> arrays = new LinkedHashMap<>();
        Statement.all(lines, Model.Over.class)
                .forEach(over -> arrays.put(
                        over.name(), over.indices().stream().map(Symbol::name).toList()));
        return arrays;
    }

    static Map<String, Expr> elements(List<Statement> lines) {
        Map<String, Expr> elements = new HashMap<>();
        Statement.all(lines, Model.Site.class).forEach(site -> elements.putIfAbsent(site.name(), site.element()));
        return elements;
    }

    /** Finds the indices of the expressions of a model, whatever its sizes. */
    public static FreeIndices freeIndices(List<Statement> lines, Scope scope) {
        return new ArrayLines(lines, scope).free;
    }

    private Statement marked(Statement line) {
        if (line instanceof Model.Parameter p) {
            return new Model.Parameter(p.name(), own(p.value(), p.name(), p.at()), p.at());
        }
        if (line instanceof Model.State s) {
            return new Model.State(s.name(), own(s.initial(), s.name(), s.at()), s.low(), s.high(), s.at());
        }
        if (line instanceof Model.History h) {
            return new Model.History(h.name(), own(h.value(), h.name(), h.at()), h.at());
        }
        if (line instanceof Model.Event e) {
            return new Model.Event(
                    e.name(),
                    e.trigger().map(part -> part.isDrawn() ? own(part, e.name(), e.at()) : part),
                    e.set(),
                    e.freshDraws(),
                    e.at());
        }
        if (line instanceof Model.Drift d && d.value().isDrawn()) {
            return new Model.Drift(d.name(), own(d.value(), d.name(), d.at()), d.at());
        }
        if (line instanceof Model.Transition t && t.rate().isDrawn()) {
            return new Model.Transition(t.name(), t.changes(), own(t.rate(), t.name(), t.at()), t.at());
        }
        if (line instanceof Model.Noise n
                && n.intensity() != null
                && n.intensity().isDrawn()) {
            Expr intensity =
                    Indexed.atEachSite(n.intensity(), free.of(elements.getOrDefault(n.on().name(), n.on())), n.at());
            return new Model.Noise(n.on(), intensity, n.source(), n.stratonovich(), n.correlationTime(), n.at());
        }
        if (line instanceof Model.Define d && d.value().isDrawn()) {
            return new Model.Define(
                    d.name(), Indexed.atEachSite(d.value(), free.of(scope.expand(d.value(), d.at())), d.at()), d.at());
        }
        return line;
    }

    private Expr own(Expr value, String name, Position at) {
        return Indexed.atEachSite(value, arrays.getOrDefault(name, List.of()), at);
    }
}
