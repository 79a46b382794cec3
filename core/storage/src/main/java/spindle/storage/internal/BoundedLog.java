package spindle.storage.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbered entries in files named {@code NAME.SEQUENCE.log}, after the first number that each may hold, in 16 hex
 * digits. Entries are only ever added to the last file, and leave a whole file at a time.
 */
public final class BoundedLog {
    /** The content is the caller's own, and nothing compares two entries. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(long sequence, byte[] content) {}

    public static final int MOST_CONTENT = LogFrames.MOST_CONTENT;

    private static final int LARGEST_FILE = 256 * 1024;
    private static final int READ_LIMIT = 4 * LARGEST_FILE;

    private final Disk disk;
    private final String name;
    private final long capBytes;
    private final long fileBytes;
    private final NavigableMap<Long, Long> sizes = new TreeMap<>();
    private boolean opened;
    private long next;
    private long damagedFiles;

    /** Touches nothing yet. Past its cap the log drops its oldest file; {@link Long#MAX_VALUE} never drops any. */
    public BoundedLog(Disk disk, String name, long capBytes) {
        this.disk = disk;
        this.name = name;
        this.capBytes = capBytes;
        fileBytes = Math.min(LARGEST_FILE, capBytes / 8);
    }

    /**
     * Finds the files, unless that has been done.
     *
     * @throws IOException also if a newer program wrote the log, which is then left untouched
     */
    public void open() throws IOException {
        if (opened) {
            return;
        }
        Pattern own = Pattern.compile(Pattern.quote(name) + "\\.([0-7][0-9a-f]{15})\\.log");
        sizes.clear();
        disk.sizes().forEach((file, size) -> {
            Matcher match = own.matcher(file);
            if (match.matches()) {
                sizes.put(Long.parseLong(match.group(1), 16), size);
            }
        });
        if (!sizes.isEmpty()) {
            LogFrames.Content last = content(sizes.lastKey());
            if (last.newer()) {
                throw new IOException(
                        "log " + name
                                + " is in a newer format; it is left untouched, so run the newer program or use another state folder");
            }
            next = last.entries().stream()
                    .mapToLong(entry -> entry.sequence() + 1)
                    .max()
                    .orElse(sizes.lastKey());
            // A damaged entry may have been the last, and have gone down already: its number is not used again.
            next += last.damaged() ? 1 : 0;
        }
        opened = true;
    }

    /** Returns the number of the oldest entry that may still be there. */
    public long first() {
        return sizes.isEmpty() ? next : sizes.firstKey();
    }

    /** Returns the least number that a new entry may have. */
    public long next() {
        return next;
    }

    public long bytes() {
        return sizes.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Returns how often a file was read that had damage in it. */
    public long damagedFiles() {
        return damagedFiles;
    }

    /** Adds entries with rising numbers, and returns once they are durable. After a failure, add the same again. */
    public void append(List<Entry> entries) throws IOException {
        open();
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        long end = next;
        for (Entry entry : entries) {
            if (entry.content().length > MOST_CONTENT) {
                throw new IllegalArgumentException("an entry of log " + name + " is over " + MOST_CONTENT + " bytes");
            }
            if (entry.sequence() < end) {
                continue;
            }
            if (sizes.isEmpty() || sizes.lastEntry().getValue() + batch.size() >= fileBytes) {
                write(batch, end);
                sizes.putIfAbsent(entry.sequence(), 0L);
            }
            batch.writeBytes(LogFrames.frame(entry));
            end = entry.sequence() + 1;
        }
        write(batch, end);
    }

    /** Returns up to so many entries, in order, from a number on. None means that there are no more. */
    public List<Entry> read(long from, int most) throws IOException {
        open();
        List<Entry> found = new ArrayList<>();
        long wanted = from;
        for (long file : sizes.tailMap(Objects.requireNonNullElse(sizes.floorKey(from), 0L), true)
                .keySet()) {
            for (Entry entry : content(file).entries()) {
                if (entry.sequence() >= wanted && found.size() < most) {
                    found.add(entry);
                    wanted = entry.sequence() + 1;
                }
            }
            if (!found.isEmpty()) {
                break;
            }
        }
        return found;
    }

    /** Deletes the files that hold nothing from a number on. */
    public void dropBefore(long sequence) throws IOException {
        open();
        if (sequence >= next && !sizes.isEmpty() && sizes.lastKey() < next) {
            // An empty file keeps the count going.
            disk.append(fileName(next), new byte[0]);
            sizes.put(next, 0L);
        }
        while (sizes.size() > 1 && Objects.requireNonNull(sizes.higherKey(sizes.firstKey())) <= sequence) {
            dropOldest();
        }
    }

    private void write(ByteArrayOutputStream batch, long end) throws IOException {
        if (batch.size() == 0) {
            return;
        }
        // Room is made first, so that the cap holds at every moment.
        while (sizes.size() > 1 && bytes() + batch.size() > capBytes) {
            dropOldest();
        }
        try {
            disk.append(fileName(sizes.lastKey()), batch.toByteArray());
        } catch (IOException e) {
            sizes.put(sizes.lastKey(), disk.sizes().getOrDefault(fileName(sizes.lastKey()), 0L));
            throw e;
        }
        sizes.merge(sizes.lastKey(), (long) batch.size(), Long::sum);
        next = end;
        batch.reset();
    }

    private void dropOldest() throws IOException {
        disk.delete(fileName(sizes.firstKey()));
        sizes.pollFirstEntry();
    }

    private LogFrames.Content content(long file) throws IOException {
        LogFrames.Content content =
                LogFrames.parse(disk.read(fileName(file), READ_LIMIT).orElse(new byte[0]));
        damagedFiles += content.damaged() ? 1 : 0;
        return content;
    }

    private String fileName(long first) {
        return name + "." + HexFormat.of().toHexDigits(first) + ".log";
    }
}
