package driftlab.report;

import driftlab.experiment.Figure;
import driftlab.experiment.StatedFinding;
import driftlab.expr.Expr;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the definitions on which a run's equations or results rest. */
final class UsedDefinitions {
    private UsedDefinitions() {}

    /** In their order. Those that only a require or a warn line uses are left out. */
    static List<Model.Define> among(List<Statement> model, List<Statement> block) {
        List<Statement> all = Stream.concat(model.stream(), block.stream()).toList();
        List<Model.Define> definitions = Statement.all(all, Model.Define.class);
        Map<String, Expr> formulas = definitions.stream()
                .collect(Collectors.toMap(Model.Define::name, Model.Define::value, (first, second) -> second));
        Deque<Expr> open = all.stream()
                .filter(line ->
                        !(line instanceof Model.Define || line instanceof Model.Require || line instanceof Model.Warn))
                .flatMap(line -> line instanceof Figure figure
                        ? figure.quantities()
                        : line instanceof StatedFinding finding
                                ? finding.template().names().stream()
                                : Statement.expressions(line))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<String> used = new HashSet<>();
        while (!open.isEmpty()) {
            open.pop().find(Symbol.class).stream()
                    .map(Symbol::name)
                    .filter(name -> formulas.containsKey(name) && used.add(name))
                    .map(formulas::get)
                    .forEach(open::add);
        }
        return definitions.stream().filter(line -> used.contains(line.name())).toList();
    }
}
