package driftlab.expr;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A value that driftlab names for itself. No script can write one, and two roles never clash. */
public record Slot(Role role, String key) implements Name {
    /** What a slot is for. Each package declares its roles as an enum. */
    public interface Role extends Serializable {
        /** The one slot of this role. */
        default Slot slot() {
            return new Slot(this, "");
        }

        default Slot of(Object key) {
            return new Slot(this, key.toString());
        }

        default String spelling(String key) {
            return this + "[" + key + "]";
        }

        default boolean matches(Expr e) {
            return e instanceof Slot slot && slot.role.equals(this);
        }
    }

    @Override
    public Kind kind() {
        return Kind.SLOT;
    }

    @Override
    public List<Expr> children() {
        return List.of();
    }

    @Override
    public Expr map(UnaryOperator<Expr> change) {
        return this;
    }

    @Override
    public double evaluate(ToDoubleFunction<Expr> leaves) {
        return leaves.applyAsDouble(this);
    }

    @Override
    public String toString() {
        return role.spelling(key);
    }
}
