package spindle.storage.internal;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The disk of a simulation, which fails when told to. */
public final class MemoryDisk implements Disk {
    private final Map<String, byte[]> files = new HashMap<>();
    private boolean readsFail;
    private long stepsLeft = Long.MAX_VALUE;

    /** Makes every read fail, or work again. */
    public synchronized void failReads(boolean fail) {
        readsFail = fail;
    }

    /** Makes every write and rename fail, or work again. */
    public synchronized void failWrites(boolean fail) {
        stepsLeft = fail ? 0 : Long.MAX_VALUE;
    }

    /** Lets writing go on for so many steps, a step being one byte or one rename, and then fail part way. */
    public synchronized void cutAfter(long steps) {
        stepsLeft = steps;
    }

    @Override
    public synchronized Optional<byte[]> read(String name, int limit) throws IOException {
        if (readsFail) {
            throw new IOException(name + ": the simulated disk cannot be read");
        }
        return Optional.ofNullable(files.get(name)).map(file -> Arrays.copyOf(file, Math.min(limit, file.length)));
    }

    @Override
    public synchronized void write(String name, byte[] content) throws IOException {
        files.put(name, Arrays.copyOf(content, (int) Math.min(content.length, stepsLeft)));
        spend(name, content.length);
    }

    @Override
    public synchronized void rename(String from, String to) throws IOException {
        spend(from, 1);
        byte[] content = files.remove(from);
        if (content == null) {
            throw new NoSuchFileException(from);
        }
        files.put(to, content);
    }

    private void spend(String name, int steps) throws IOException {
        if (steps > stepsLeft) {
            stepsLeft = 0;
            throw new IOException(name + ": the simulated disk cannot be written");
        }
        stepsLeft -= steps;
    }
}
