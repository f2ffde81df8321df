package driftlab.theory.numeric;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed on first use. That there is none is remembered too. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> computation;
    private @Nullable T value;
    private @Nullable NoAnswer failure;

    public Lazy(Supplier<T> computation) {
        this.computation = computation;
    }

    @Override
    public synchronized T get() {
        if (failure != null) {
            throw failure;
        }
        if (value == null) {
            try {
                value = computation.get();
            } catch (NoAnswer e) {
                failure = e;
                throw e;
            }
        }
        return value;
    }
}
