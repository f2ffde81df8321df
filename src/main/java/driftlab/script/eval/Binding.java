package driftlab.script.eval;

import driftlab.expr.Symbol;
import driftlab.script.syntax.SyntaxNode;
import driftlab.source.Position;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One variable, and through its parent all that were visible where it was declared. */
final class Binding {
    final SyntaxNode.Local local;
    final @Nullable Binding parent;

    /** How many undecided conditions enclosed the declaration. */
    final int undecided;

    Value value;
    private boolean captured;

    Binding(SyntaxNode.Local local, Value value, @Nullable Binding parent, int undecided) {
        this.local = local;
        this.value = value;
        this.parent = parent;
        this.undecided = undecided;
    }

    static Binding empty() {
        return new Binding(new SyntaxNode.Local("", false, Position.NOWHERE), Value.nothing(Position.NOWHERE), null, 0);
    }

    @Nullable
    Binding find(String name) {
        Binding scope = this;
        while (scope != null && !scope.local.name().equals(name)) {
            scope = scope.parent;
        }
        return scope;
    }

    /** Returns how many variables a new closure keeps alive that no other closure does. */
    int capture() {
        int count = 0;
        for (Binding scope = this; scope != null && !scope.captured; scope = scope.parent) {
            scope.captured = true;
            count++;
        }
        return count;
    }

    List<Binding> visible() {
        List<Binding> all = new ArrayList<>();
        for (Binding scope = this; scope.parent != null; scope = scope.parent) {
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
