package spindle.app;

import java.util.function.Consumer;

/**
 * A value that is kept twice on the disk, with a checksum.
 *
 * @param <R> a record
 */
public interface Durable<R> {
    R get();

    /** Changes the value, and has it written soon. A write that fails is an event, and is tried again. */
    void set(R value);

    /** The same, and the listener hears when the value is on the disk, or why it is not. */
    void set(R value, Consumer<Result<R>> then);
}
