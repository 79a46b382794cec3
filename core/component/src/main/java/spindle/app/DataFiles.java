package spindle.app;

import java.util.function.Consumer;

/**
 * The folder that {@code obc file get} and {@code put} work on, within its quota. A name is 1 to 64 letters, digits,
 * dots, {@code -} and {@code _}. No call waits: each listener is called once, on the flight thread.
 */
public interface DataFiles {
    /** Writes a whole file, which replaces any of its name in one step. The result is its size. */
    void write(String name, byte[] content, Consumer<Result<Long>> then);

    /** Adds to a file, which is made if need be. The result is its size. A power cut may leave part of the addition. */
    void append(String name, byte[] content, Consumer<Result<Long>> then);

    /** Reads a whole file, of up to 1 MiB. */
    void read(String name, Consumer<Result<byte[]>> then);

    /** Deletes a file. The result says so in words. */
    void delete(String name, Consumer<Result<String>> then);
}
