package spindle.link.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Knows the files that no tool may replace: command keys, notes of a rotation, and PEM private keys. */
public final class KeyFiles {
    /** The note of a rotation under way: its version, the present key's fingerprint, and the salt. */
    public static final Pattern ROTATION_NOTE = Pattern.compile("\\s*1 ([0-9a-f]{16}) ([0-9a-f]{32})\\s*");

    private static final int READ_BYTES = 1 << 16;

    private KeyFiles() {}

    /** Throws an IllegalArgumentException if the file holds a key, and an IOException if it cannot be read to tell. */
    public static void refuseToReplace(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return;
        }
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(READ_BYTES), ISO_8859_1);
        } catch (IOException e) {
            throw new IOException(file + " cannot be read, so it may hold a key; choose another name", e);
        }
        if (CommandKey.isKey(text) || ROTATION_NOTE.matcher(text).matches() || text.contains("PRIVATE KEY-----")) {
            throw new IllegalArgumentException(
                    file + " holds a key, and a key is never overwritten; choose another name");
        }
    }
}
