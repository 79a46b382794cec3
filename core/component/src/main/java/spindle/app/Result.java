package spindle.app;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * How some work came out that ends later than it was asked for.
 *
 * @param <T> what it gives
 */
public final class Result<T> {
    private final @Nullable T value;
    private final String error;

    private Result(@Nullable T value, String error) {
        this.value = value;
        this.error = error;
    }

    public static <T> Result<T> of(T value) {
        return new Result<>(value, value == null ? "the job returned null" : "");
    }

    public static <T> Result<T> failure(String error) {
        return new Result<>(null, error);
    }

    public boolean ok() {
        return value != null;
    }

    /** Returns what the work gave, or throws a {@link NoSuchElementException} if it failed. */
    public T value() {
        if (value == null) {
            throw new NoSuchElementException(error);
        }
        return value;
    }

    public T orElse(T other) {
        return value == null ? other : value;
    }

    /** Returns why the work failed, or an empty text. */
    public String error() {
        return error;
    }

    @Override
    public String toString() {
        return value == null ? "failed: " + error : value.toString();
    }
}
