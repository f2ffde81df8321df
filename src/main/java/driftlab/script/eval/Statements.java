package driftlab.script.eval;

import driftlab.support.Threads;
import groovy.lang.DelegatesTo;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds and calls the statements of a builder. */
public final class Statements {
    private static final ClassValue<SortedMap<String, Method>> METHODS = new ClassValue<>() {
        @Override
        protected SortedMap<String, Method> computeValue(Class<?> builder) {
            SortedMap<String, Method> methods = new TreeMap<>();
            for (Method method : builder.getMethods()) {
                if (method.getDeclaringClass() != Object.class && method.isAnnotationPresent(Line.class)) {
                    methods.put(method.getName(), method);
                }
            }
            return Collections.unmodifiableSortedMap(methods);
        }
    };

    private Statements() {}

    public static SortedMap<String, Method> of(Class<?> builder) {
        return METHODS.get(builder);
    }

    /** The block's name in the language: "model" for ModelBlock. */
    public static String blockName(Class<?> builder) {
        return builder.getSimpleName().replace("Block", "").toLowerCase(Locale.ROOT);
    }

    /** The builder of the block that a statement opens. */
    public static Optional<Class<?>> opened(Method statement) {
        return takesBody(statement)
                ? Optional.of(statement
                        .getParameters()[1]
                        .getAnnotation(DelegatesTo.class)
                        .value())
                : Optional.empty();
    }

    /** The builder and those of all blocks that can stand inside it, outer ones first. */
    public static List<Class<?>> reachable(Class<?> builder) {
        List<Class<?>> all = new ArrayList<>(List.of(builder));
        for (int i = 0; i < all.size(); i++) {
            for (Method statement : of(all.get(i)).values()) {
                opened(statement).filter(inner -> !all.contains(inner)).ifPresent(all::add);
            }
        }
        return all;
    }

    static boolean takesBody(Method statement) {
        return statement.getParameterCount() == 2;
    }

    static @Nullable Object call(Object builder, Method statement, Arguments arguments, @Nullable Body body) {
        Line line = statement.getAnnotation(Line.class);
        arguments.check(line.value(), line.least(), line.most(), List.of(line.options()), line.open());
        if (takesBody(statement) && body == null) {
            throw arguments.refusal("'" + statement.getName() + "' needs a block in braces here");
        }
        try {
            return body == null ? statement.invoke(builder, arguments) : statement.invoke(builder, arguments, body);
        } catch (InvocationTargetException e) {
            throw Threads.causeOf(e);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("a builder must be public", e);
        }
    }
}
