package spindle.app.internal.update;

import com.davidehrmann.vcdiff.VCDiffDecoderBuilder;
import com.davidehrmann.vcdiff.VCDiffEncoderBuilder;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/**
 * The difference between two flight jars, entry by entry, since a small change alters all of a compressed stream.
 *
 * <pre>
 * "SPDP" | version u16 | gzip of: content hash of the base, 32 | of the result, 32 | entries u32 | each entry
 * an entry: source i32 | local time in seconds i64 | changed u8 | if changed: name | length u32 | VCDIFF (RFC 3284)
 * </pre>
 *
 * <p>The source is the index of an entry in the base, less the previous entry's index and one. Index -1 is no bytes.
 */
public final class JarPatch {
    private static final byte[] MAGIC = {'S', 'P', 'D', 'P'};
    private static final int VERSION = 1;
    private static final int HASH_BYTES = 32;
    private static final int LABEL_BYTES = 6;

    private JarPatch() {}

    /**
     * Writes a new file with the patch from one flight jar to another, and proves it by applying it.
     *
     * @return the SHA-256 of the patch, and of the jar that it makes on this computer
     */
    public static Hashes create(Path base, Path result, Path patch) throws IOException {
        try (JarEntries from = open(base);
                JarEntries to = open(result)) {
            if (Arrays.equals(from.contentHash(), to.contentHash())) {
                throw new IOException("the two jars have the same content, so there is nothing to update");
            }
            Path rebuilt = Files.createTempFile("spindle-patched", ".jar");
            try {
                Files.createFile(patch);
                try {
                    write(from, to, patch);
                    apply(patch, List.of(base), rebuilt);
                    return new Hashes(FlightJar.sha256(patch), FlightJar.sha256(rebuilt));
                } catch (IOException e) {
                    Files.delete(patch);
                    throw e;
                }
            } finally {
                Files.delete(rebuilt);
            }
        }
    }

    /** The SHA-256 of a patch, and of the jar that it makes. */
    public record Hashes(String patch, String jar) {}

    static boolean isPatch(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        }
    }

    /** Writes the jar that a patch makes from whichever of some jars it is for, and checks that jar's content. */
    static void apply(Path patch, List<Path> bases, Path result) throws IOException {
        try {
            requireWhole(patch);
            try (DataInputStream in = body(patch)) {
                byte[] baseHash = in.readNBytes(HASH_BYTES);
                byte[] resultHash = in.readNBytes(HASH_BYTES);
                try (JarEntries base = baseWith(baseHash, bases)) {
                    rebuild(in, base, result);
                }
                try (JarEntries made = new JarEntries(result)) {
                    if (!Arrays.equals(made.contentHash(), resultHash)) {
                        throw new ZipException("the jar that it makes has the wrong content");
                    }
                }
            }
        } catch (EOFException e) {
            throw new IOException("the patch is damaged: it is cut short", e);
        } catch (ZipException | UTFDataFormatException | DateTimeException e) {
            throw new IOException("the patch is damaged: " + e.getMessage(), e);
        }
    }

    private static JarEntries open(Path jar) throws IOException {
        if (Files.isDirectory(jar)) {
            throw new IOException(jar + " is a folder; give a flight jar");
        }
        String sha256 = FlightJar.sha256(jar);
        try {
            FlightJar.verify(jar, sha256);
            return new JarEntries(jar);
        } catch (IOException e) {
            throw new IOException(jar + ": " + e.getMessage(), e);
        }
    }

    private static void write(JarEntries from, JarEntries to, Path patch) throws IOException {
        try (OutputStream file = Files.newOutputStream(patch)) {
            file.write(ByteBuffer.allocate(MAGIC.length + Short.BYTES)
                    .put(MAGIC)
                    .putShort((short) VERSION)
                    .array());
            try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(file)))) {
                out.write(from.contentHash());
                out.write(to.contentHash());
                out.writeInt(to.size());
                int previous = -1;
                for (int i = 0; i < to.size(); i++) {
                    int source = from.indexOf(to.entry(i).getName());
                    byte[] before = source < 0 ? new byte[0] : from.read(source);
                    byte[] after = to.read(i);
                    boolean changed = source < 0 || !Arrays.equals(before, after);
                    out.writeInt(source - previous - 1);
                    out.writeLong(to.entry(i).getTimeLocal().toEpochSecond(ZoneOffset.UTC));
                    out.writeBoolean(changed);
                    if (changed) {
                        byte[] delta = encode(before, after);
                        out.writeUTF(to.entry(i).getName());
                        out.writeInt(delta.length);
                        out.write(delta);
                    }
                    previous = source;
                }
            }
        }
    }

    /* Without this pass, damage to the base's hash would be reported as a patch for another jar. */
    private static void requireWhole(Path patch) throws IOException {
        try (InputStream in = body(patch)) {
            if (in.skip(JarEntries.MOST_BYTES) == JarEntries.MOST_BYTES) {
                throw new ZipException("it unpacks to over " + (JarEntries.MOST_BYTES >> 20) + " MB");
            }
        }
    }

    private static DataInputStream body(Path patch) throws IOException {
        DataInputStream file = new DataInputStream(Files.newInputStream(patch));
        try {
            file.skipNBytes(MAGIC.length);
            int version = file.readUnsignedShort();
            if (version != VERSION) {
                throw new IOException("the patch has format version " + version + ", and this program knows only "
                        + VERSION + "; send the whole jar");
            }
            return new DataInputStream(new GZIPInputStream(file));
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static JarEntries baseWith(byte[] contentHash, List<Path> jars) throws IOException {
        List<String> labels = new ArrayList<>();
        for (Path jar : jars) {
            try (JarEntries entries = new JarEntries(jar)) {
                if (Arrays.equals(entries.contentHash(), contentHash)) {
                    return new JarEntries(jar);
                }
            }
            labels.add(FlightJar.sha256(jar).substring(0, 2 * LABEL_BYTES));
        }
        throw new IOException("the patch is for another jar; make it from the one whose SHA-256 begins with "
                + String.join(" or ", labels));
    }

    /* Written as Maven's shade plugin writes, so with the same zlib the result is the very jar that was built. */
    private static void rebuild(DataInputStream in, JarEntries base, Path result) throws IOException {
        try (JarOutputStream out = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(result)))) {
            int source = -1;
            long total = 0;
            for (int left = within(in.readInt(), 1, JarEntries.MOST_ENTRIES); left > 0; left--) {
                source = within(source + 1 + in.readInt(), -1, base.size() - 1);
                LocalDateTime time = LocalDateTime.ofEpochSecond(in.readLong(), 0, ZoneOffset.UTC);
                byte[] content = source < 0 ? new byte[0] : base.read(source);
                ZipEntry entry;
                if (in.readBoolean()) {
                    entry = new ZipEntry(in.readUTF());
                    content = decode(content, in.readNBytes(within(in.readInt(), 0, 2 * JarEntries.MOST_ENTRY_BYTES)));
                } else {
                    entry = new ZipEntry(base.entry(within(source, 0, source)).getName());
                }
                total += content.length;
                if (total > JarEntries.MOST_BYTES) {
                    throw new ZipException("its jar unpacks to over " + (JarEntries.MOST_BYTES >> 20) + " MB");
                }
                entry.setTimeLocal(time);
                out.putNextEntry(entry);
                out.write(content);
            }
        }
    }

    private static int within(int number, int least, int most) throws ZipException {
        if (number < least || number > most) {
            throw new ZipException("a count or an index in it is out of range");
        }
        return number;
    }

    private static byte[] encode(byte[] before, byte[] after) throws IOException {
        ByteArrayOutputStream delta = new ByteArrayOutputStream();
        // Repeats within an entry are left to gzip, which codes them in fewer bytes.
        VCDiffEncoderBuilder.builder()
                .withDictionary(before)
                .withTargetMatches(false)
                .buildSimple()
                .encode(after, delta);
        return delta.toByteArray();
    }

    private static byte[] decode(byte[] before, byte[] delta) throws ZipException {
        ByteArrayOutputStream after = new ByteArrayOutputStream();
        try {
            VCDiffDecoderBuilder.builder()
                    .withMaxTargetFileSize(JarEntries.MOST_ENTRY_BYTES)
                    .withMaxTargetWindowSize(JarEntries.MOST_ENTRY_BYTES)
                    .buildSimple()
                    .decode(before, delta, after);
        } catch (IOException | RuntimeException e) {
            throw new ZipException("an entry's difference cannot be decoded: " + e.getMessage());
        }
        return after.toByteArray();
    }
}
