package driftlab.model;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Form;
import driftlab.expr.Symbol;
import driftlab.source.Problems;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The states that a model keeps for {@code firings} and {@code delayed}. No script can write their names. */
public final class HistoryStates {
    private static final String COUNTER = "firings(";
    private static final String DELAYED = "delayed(";

    private HistoryStates() {}

    /** The counter of an event or of one of its sites. */
    public static String counterOf(String event) {
        return onArray(event, array -> COUNTER + array + ")");
    }

    public static boolean isCounter(String state) {
        return state.startsWith(COUNTER);
    }

    public static boolean isDelayed(String state) {
        return state.startsWith(DELAYED);
    }

    /** The state that holds the rate of change of a delayed one. */
    public static String slopeOf(String delayed) {
        return onArray(delayed, array -> array + "'");
    }

    static String delayed(String state, Expr lag) {
        return DELAYED + state + ", " + lag + ")";
    }

    /** The lines that declare those which some statements use. */
    public static List<Statement> usedBy(List<Statement> statements, List<Statement> lines, Scope scope) {
        Map<String, List<Symbol>> indices = new HashMap<>();
        Statement.all(lines, Model.Over.class).forEach(over -> indices.put(over.name(), over.indices()));
        Map<String, Statement> added = new LinkedHashMap<>();
        BiConsumer<String, Call> declare = (name, call) -> added.putIfAbsent(
                name, new Model.State(name, Exprs.ZERO, Exprs.MINUS_INFINITY, Exprs.INFINITY, call.at()));
        List<Statement> others = new ArrayList<>();
        BiConsumer<String, String> alike =
                (name, original) -> Optional.ofNullable(indices.get(original)).ifPresent(over -> {
                    indices.put(name, over);
                    others.add(new Model.Over(name, over, over.get(0).at()));
                });
        Set<Call> calls = Aggregate.bundle(
                        Stream.concat(lines.stream(), statements.stream()).flatMap(Statement::expressions))
                .find(Call.class);
        Problems problems = new Problems();
        calls.stream()
                .filter(Form.Kind.HISTORY::matches)
                .forEach(call -> problems.collect(() -> {
                    if (call.form() == Form.FIRINGS) {
                        String event = scope.counted(call).name();
                        declare.accept(counterOf(event), call);
                        alike.accept(counterOf(event), event);
                        return;
                    }
                    Expr lag = scope.lag(call);
                    for (Symbol state :
                            scope.expand(call.argument(0), call.at()).find(Symbol.class)) {
                        String name = delayed(state.name(), lag);
                        if (scope.changesAlongPath(state) && !added.containsKey(name)) {
                            Stream.of(name, slopeOf(name)).forEach(each -> {
                                declare.accept(each, call);
                                alike.accept(each, state.name());
                            });
                            others.add(new Model.Delay(name, state.name(), lag, call.at()));
                        }
                    }
                }));
        problems.throwIfAny();
        return Stream.concat(added.values().stream(), others.stream()).toList();
    }

    private static String onArray(String name, UnaryOperator<String> change) {
        String array = Sites.arrayOf(name);
        return change.apply(array) + name.substring(array.length());
    }
}
