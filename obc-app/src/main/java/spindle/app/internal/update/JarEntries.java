package spindle.app.internal.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A jar's entries in their order, read one at a time. */
final class JarEntries implements AutoCloseable {
    static final int MOST_ENTRIES = 65_535;
    static final int MOST_ENTRY_BYTES = 8 << 20;
    static final long MOST_BYTES = 256L << 20;

    private final ZipFile zip;
    private final List<? extends ZipEntry> entries;
    private final Map<String, Integer> indexes = new HashMap<>();
    private byte[] contentHash = {};

    JarEntries(Path jar) throws IOException {
        zip = new ZipFile(jar.toFile());
        entries = zip.stream().toList();
        entries.forEach(entry -> indexes.put(entry.getName(), indexes.size()));
        if (entries.size() > MOST_ENTRIES
                || indexes.size() < entries.size()
                || entries.stream().anyMatch(entry -> entry.getSize() > MOST_ENTRY_BYTES)
                || entries.stream().mapToLong(ZipEntry::getSize).sum() > MOST_BYTES) {
            zip.close();
            throw new IOException("a jar to patch may have " + MOST_ENTRIES + " entries with distinct names, of "
                    + (MOST_ENTRY_BYTES >> 20) + " MB each and " + (MOST_BYTES >> 20) + " MB in all");
        }
    }

    int size() {
        return entries.size();
    }

    ZipEntry entry(int index) {
        return entries.get(index);
    }

    /** Returns -1 if no entry has the name. */
    int indexOf(String name) {
        return indexes.getOrDefault(name, -1);
    }

    byte[] read(int index) throws IOException {
        try (InputStream in = zip.getInputStream(entry(index))) {
            return in.readNBytes((int) entry(index).getSize());
        }
    }

    /** Returns a SHA-256 of the names and the bytes, which does not depend on time stamps or on the compressor. */
    byte[] contentHash() throws IOException {
        if (contentHash.length == 0) {
            MessageDigest digest = FlightJar.digest();
            for (int i = 0; i < size(); i++) {
                for (byte[] part : List.of(entry(i).getName().getBytes(UTF_8), read(i))) {
                    digest.update(ByteBuffer.allocate(Integer.BYTES)
                            .putInt(part.length)
                            .array());
                    digest.update(part);
                }
            }
            contentHash = digest.digest();
        }
        return contentHash.clone();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
