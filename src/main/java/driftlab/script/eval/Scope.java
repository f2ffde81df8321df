package driftlab.script.eval;

import driftlab.expr.Symbol;
import driftlab.script.syntax.Node;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One variable, and through its parent all that were visible where it was declared. */
final class Scope {
    final Node.Local local;
    final @Nullable Scope parent;

    /** How many undecided conditions enclosed the declaration. */
    final int undecided;

    Value value;
    private boolean captured;

    Scope(Node.Local local, Value value, @Nullable Scope parent, int undecided) {
        this.local = local;
        this.value = value;
        this.parent = parent;
        this.undecided = undecided;
    }

    static Scope empty() {
        return new Scope(new Node.Local("", false, Position.NOWHERE), Value.nothing(Position.NOWHERE), null, 0);
    }

    @Nullable
    Scope find(String name) {
        Scope scope = this;
        while (scope != null && !scope.local.name().equals(name)) {
            scope = scope.parent;
        }
        return scope;
    }

    /** Returns how many variables a new closure keeps alive that no other closure does. */
    int capture() {
        int count = 0;
        for (Scope scope = this; scope != null && !scope.captured; scope = scope.parent) {
            scope.captured = true;
            count++;
        }
        return count;
    }

    List<Scope> visible() {
        List<Scope> all = new ArrayList<>();
        for (Scope scope = this; scope.parent != null; scope = scope.parent) {
            all.add(scope);
        }
        return all;
    }

    boolean holdsAnotherName() {
        return (value.isText() || value.content() instanceof Symbol)
                && !value.content().toString().equals(local.name());
    }

    /** After {@code def x = state('x', ...)} the variable means the same as the name, and so hides nothing. */
    boolean standsForItself() {
        return value.content() instanceof Symbol symbol && symbol.name().equals(local.name());
    }
}
