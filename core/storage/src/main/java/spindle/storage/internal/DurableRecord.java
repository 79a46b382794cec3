package spindle.storage.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A small value kept twice, in {@code NAME.a} and {@code NAME.b}, each laid out big-endian as:
 *
 * <pre>
 * "SPDR" | version u16 | length u32 | value | CRC-32C of all before it, u32
 * </pre>
 *
 * <p>The version describes the value. The frame around it never changes, so that an old program can tell a newer
 * record from a damaged one. Each copy is written as {@code NAME.new} and renamed into place, {@code a} before
 * {@code b}: a cut tears neither, and a good {@code a} is never the older of the two.
 */
public final class DurableRecord {
    public static final int MAX_BYTES = 1 << 20;

    private static final int MAGIC = 0x53504452;
    private static final int HEADER = 10;
    private static final int FRAME = HEADER + Integer.BYTES;

    private final Disk disk;
    private final String name;
    private final int version;
    private boolean safeToReplace;
    private boolean bothGood;

    /** Touches nothing yet. The version, 1 to 65535, is the one that saves write and the newest that loads accept. */
    public DurableRecord(Disk disk, String name, int version) {
        if (!name.matches("[a-z0-9][a-z0-9_-]*") || version < 1 || version > 0xFFFF) {
            throw new IllegalArgumentException("record " + name + ", version " + version
                    + ": use a name of lower-case letters, digits, - and _, and a version from 1 to 65535");
        }
        this.disk = disk;
        this.name = name;
        this.version = version;
    }

    /** Reads both copies and writes nothing. */
    public Loaded load() {
        Loaded loaded = choose(read(name + ".a"), read(name + ".b"));
        safeToReplace = loaded instanceof Loaded.Fresh || loaded instanceof Loaded.Found;
        return loaded;
    }

    /** Returns once both copies are durable. After a failure, a load gives either the old value or this one. */
    public void save(byte[] value) throws IOException {
        save(value, version);
    }

    /**
     * As {@link #save(byte[])}, with half the writes, for a value that changes often. Once this object has saved both
     * copies, each is overwritten where it is. A cut may then tear one, and the other holds the old value or this one.
     */
    public void overwrite(byte[] value) throws IOException {
        save(value, version, bothGood);
    }

    /** As {@link #save(byte[])}, for a value in an earlier version, which earlier programs can then read. */
    public void save(byte[] value, int asVersion) throws IOException {
        save(value, asVersion, false);
    }

    private void save(byte[] value, int asVersion, boolean inPlace) throws IOException {
        if (value.length > MAX_BYTES) {
            throw new IOException(name + ": " + value.length + " bytes is over the limit of " + MAX_BYTES);
        }
        // A disk that was unreadable before may have come back with a newer program's record on it.
        if (!safeToReplace && load() instanceof Loaded.NewerFormat newer) {
            throw new IOException(newer.reason());
        }
        ByteBuffer file = ByteBuffer.allocate(FRAME + value.length);
        file.putInt(MAGIC).putShort((short) asVersion).putInt(value.length).put(value);
        file.putInt(checksum(file.array()));
        bothGood = false;
        for (String copy : List.of(".a", ".b")) {
            disk.write(name + (inPlace ? copy : ".new"), file.array());
            if (!inPlace) {
                disk.rename(name + ".new", name + copy);
            }
        }
        bothGood = true;
    }

    private static Loaded choose(Loaded a, Loaded b) {
        List<Loaded> copies = List.of(a, b);
        for (Loaded copy : copies) {
            if (copy instanceof Loaded.NewerFormat) {
                return copy;
            }
        }
        boolean damaged = !(a instanceof Loaded.Found && b instanceof Loaded.Found);
        for (Loaded copy : copies) {
            if (copy instanceof Loaded.Found found) {
                return new Loaded.Found(found.bytes(), found.version(), damaged);
            }
        }
        if (a instanceof Loaded.Lost first && b instanceof Loaded.Lost second) {
            return new Loaded.Lost(first.reason() + ", and " + second.reason());
        }
        return a instanceof Loaded.Lost ? a : b;
    }

    private Loaded read(String file) {
        Optional<byte[]> content;
        try {
            content = disk.read(file, FRAME + MAX_BYTES + 1);
        } catch (IOException e) {
            return new Loaded.Lost(file + " cannot be read (" + e + ")");
        }
        if (content.isEmpty()) {
            return new Loaded.Fresh();
        }
        Loaded.Found found = unframe(content.get());
        if (found == null) {
            return new Loaded.Lost(file + " is damaged");
        }
        if (found.version() > version) {
            return new Loaded.NewerFormat(
                    found.version(),
                    file + " has format version " + found.version() + " and this program knows only up to " + version
                            + "; it is left untouched, so run the newer program or use another state folder");
        }
        return found;
    }

    private static Loaded.@Nullable Found unframe(byte[] bytes) {
        ByteBuffer file = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        if (bytes.length < FRAME || file.getInt() != MAGIC || file.getInt(end) != checksum(bytes)) {
            return null;
        }
        int stored = Short.toUnsignedInt(file.getShort());
        return file.getInt() == end - HEADER
                ? new Loaded.Found(Arrays.copyOfRange(bytes, HEADER, end), stored, false)
                : null;
    }

    private static int checksum(byte[] file) {
        CRC32C crc = new CRC32C();
        crc.update(file, 0, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
