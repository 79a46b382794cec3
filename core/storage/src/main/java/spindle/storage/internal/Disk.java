package spindle.storage.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** A flat set of named files. Every call may block, and may fail for as long as the disk is absent or full. */
public interface Disk {
    /** Returns the first {@code limit} bytes of a file, or nothing if the disk answers that there is no such file. */
    Optional<byte[]> read(String name, int limit) throws IOException;

    /** As the other {@code read}, but from an offset. Past the end there are no bytes. */
    default Optional<byte[]> read(String name, long offset, int limit) throws IOException {
        return read(name, (int) Math.min(Integer.MAX_VALUE, offset + limit))
                .map(bytes -> Arrays.copyOfRange(bytes, (int) Math.min(offset, bytes.length), bytes.length));
    }

    /** Replaces a file's content and returns once that is durable. A power cut may leave any part of it. */
    void write(String name, byte[] content) throws IOException;

    /** Puts one file in the place of another in a single step, and returns once that is durable. */
    void rename(String from, String to) throws IOException;

    /** Adds to the end of a file, which is made if need be. A power cut may leave any first part of the addition. */
    void append(String name, byte[] content) throws IOException;

    /** Deletes a file, if it is there. */
    void delete(String name) throws IOException;

    /** Returns each file's name and size. */
    Map<String, Long> sizes() throws IOException;
}
