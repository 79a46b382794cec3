package spindle.storage.internal;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The disk of a simulation, which fails when told to. */
public final class MemoryDisk implements Disk {
    private final Map<String, byte[]> files = new HashMap<>();
    private boolean readsFail;
    private long written;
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

    @Override
    public synchronized void append(String name, byte[] content) throws IOException {
        byte[] old = files.getOrDefault(name, new byte[0]);
        int added = (int) Math.min(content.length, stepsLeft);
        byte[] whole = Arrays.copyOf(old, old.length + added);
        System.arraycopy(content, 0, whole, old.length, added);
        files.put(name, whole);
        spend(name, content.length);
    }

    @Override
    public synchronized void delete(String name) throws IOException {
        spend(name, 1);
        files.remove(name);
    }

    @Override
    public synchronized Map<String, Long> sizes() throws IOException {
        if (readsFail) {
            throw new IOException("the simulated disk cannot be read");
        }
        Map<String, Long> sizes = new TreeMap<>();
        files.forEach((name, content) -> sizes.put(name, (long) content.length));
        return sizes;
    }

    public synchronized long bytes() {
        return files.values().stream().mapToLong(file -> file.length).sum();
    }

    /** Returns the bytes written so far, with each write, rename and deletion rounded up to blocks of 4 KiB. */
    public synchronized long written() {
        return written;
    }

    private void spend(String name, int steps) throws IOException {
        written += (Math.min(steps, stepsLeft) + 4095) / 4096 * 4096;
        if (steps > stepsLeft) {
            stepsLeft = 0;
            throw new IOException(name + ": the simulated disk cannot be written");
        }
        stepsLeft -= steps;
    }

    /** Flips a bit in each of so many files, or in all if there are fewer. */
    public synchronized void damage(int count, SplittableRandom random) {
        List<String> names = files.keySet().stream()
                .filter(name -> files.getOrDefault(name, new byte[0]).length > 0)
                .sorted()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < count && !names.isEmpty(); i++) {
            byte[] file = Objects.requireNonNull(files.get(names.remove(random.nextInt(names.size()))));
            int at = random.nextInt(file.length);
            file[at] = (byte) (file[at] ^ (1 << random.nextInt(8)));
        }
    }
}
