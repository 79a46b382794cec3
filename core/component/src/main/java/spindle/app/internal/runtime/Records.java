package spindle.app.internal.runtime;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Makes and reads users' records, which need not be public. */
public final class Records {
    private Records() {}

    /** Calls a record's canonical constructor. Whatever that throws is thrown as an IllegalArgumentException. */
    public static <R> R make(Class<R> type, List<Object> values) {
        try {
            Constructor<R> constructor = type.getDeclaredConstructor(Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values.toArray());
        } catch (ReflectiveOperationException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IllegalArgumentException(Objects.requireNonNullElse(cause.getMessage(), cause.toString()), cause);
        }
    }

    static Object get(Record record, RecordComponent component) {
        try {
            component.getAccessor().setAccessible(true);
            return Objects.requireNonNull(component.getAccessor().invoke(record), component.getName() + " is null");
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(component.getName() + " cannot be read", e);
        }
    }

    /** Returns the value that a text stands for, or throws an IllegalArgumentException. */
    public static Object parse(Class<?> type, String text) {
        if (type == double.class) {
            return Double.valueOf(text);
        } else if (type == long.class) {
            return Long.decode(text);
        } else if (type == int.class) {
            return Integer.decode(text);
        } else if (type == boolean.class && text.matches("true|false")) {
            return Boolean.valueOf(text);
        } else if (type == String.class) {
            return text;
        } else if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(type.getSimpleName() + " has no " + text));
        }
        throw new IllegalArgumentException("\"" + text + "\" cannot be read as " + type.getSimpleName()
                + "; the types are double, int, long, boolean, String and enums");
    }
}
