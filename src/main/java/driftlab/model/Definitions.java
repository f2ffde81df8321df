package driftlab.model;

import static driftlab.expr.Exprs.symbol;

import driftlab.expr.Expr;
import driftlab.expr.ExpressionSize;
import driftlab.expr.Rewriter;
import driftlab.expr.Symbol;
import driftlab.source.BadInput;
import driftlab.source.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out names that are defined by one another, and refuses a circle of them. */
public final class Definitions {
    private Definitions() {}

    /** Adds a name to the chain of those being worked out, and refuses it if it is there already. */
    public static void enter(Statement.Named named, List<String> open) {
        int first = open.indexOf(named.name());
        open.add(named.name());
        if (first >= 0) {
            throw new BadInput(
                    named.at(),
                    "circular definition: " + String.join(" -> ", open.subList(first, open.size())),
                    "Give one of these a value that does not use the others.");
        }
        Limit.DEFINITION_DEPTH.check(open.size(), named.at());
    }

    /** Returns the values with each of their names replaced by its own value, in the order given. */
    public static Map<String, Expr> inline(List<? extends Statement.Named> values) {
        Map<String, Statement.Named> byName = new LinkedHashMap<>();
        values.forEach(value -> byName.put(value.name(), value));
        Map<String, Expr> done = new HashMap<>();
        List<String> open = new ArrayList<>();
        DefinitionDepths depths = new DefinitionDepths();
        Rewriter inlining = new Rewriter((e, inner) -> {
            Statement.Named named = e instanceof Symbol symbol ? byName.get(symbol.name()) : null;
            if (named == null) {
                return e.map(inner);
            }
            Expr value = done.get(named.name());
            if (value == null) {
                enter(named, open);
                value = ExpressionSize.limited(inner.apply(named.value()), named.at());
                open.remove(open.size() - 1);
                done.put(named.name(), value);
            }
            depths.use(named, open);
            return value;
        });
        Map<String, Expr> ordered = new LinkedHashMap<>();
        byName.keySet().forEach(name -> ordered.put(name, inlining.apply(symbol(name))));
        return ordered;
    }
}
