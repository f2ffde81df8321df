package driftlab.support;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks records by reflection, so that a component added to one can never be forgotten. */
public final class RecordParts {
    private static final ClassValue<List<Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
        }
    };

    private RecordParts() {}

    /** Its components in their order, some of which may be null. */
    public static List<@Nullable Object> of(Record owner) {
        List<@Nullable Object> parts = new ArrayList<>();
        for (Method accessor : ACCESSORS.get(owner.getClass())) {
            try {
                parts.add(accessor.invoke(owner));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("cannot read " + accessor, e);
            }
        }
        return parts;
    }

    /** The outermost values of a type within records, collections and the values of maps. */
    public static <T> Stream<T> find(@Nullable Object value, Class<T> type) {
        if (type.isInstance(value)) {
            return Stream.of(type.cast(value));
        }
        Collection<?> parts = value instanceof Record owner
                ? of(owner)
                : value instanceof Collection<?> items
                        ? items
                        : value instanceof Map<?, ?> map ? map.values() : List.of();
        return parts.stream().flatMap(part -> find(part, type));
    }
}
