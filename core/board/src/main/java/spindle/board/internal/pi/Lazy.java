package spindle.board.internal.pi;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something of Pi4J's that is made at its first use. What Pi4J throws unchecked becomes an error with its cure. */
final class Lazy<T> {
    private final String name;
    private final String cure;
    private volatile @Nullable T made;

    Lazy(String name, String cure) {
        this.name = name;
        this.cure = cure;
    }

    @Nullable
    T made() {
        return made;
    }

    synchronized T get(Supplier<T> make) throws IOException {
        T value = made;
        if (value == null) {
            try {
                value = make.get();
            } catch (RuntimeException | LinkageError e) {
                throw new IOException(name + " cannot be opened (" + cause(e) + "); " + cure, e);
            }
            made = value;
        }
        return value;
    }

    /** Returns the innermost message, which is the system's own. */
    static String cause(Throwable thrown) {
        Throwable inner = thrown.getCause();
        return inner != null ? cause(inner) : Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
    }
}
