package spindle.link.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The secret that a spacecraft and its ground stations share. No message or string here shows any of it. */
public final class CommandKey {
    private static final int BYTES = 32;
    private static final int MAX_FILE_BYTES = 4096;
    private static final String ALGORITHM = "HmacSHA256";
    private static final String CURE = "; copy the spacecraft's key there, or make a new one with: obc keygen FILE";

    /** Hex digits are ASCII, so without byte-order marks and zero bytes UTF-8 and UTF-16 read alike. */
    private static final Pattern PADDING = Pattern.compile("^(?:\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)|[\\s\\x00]");

    private final SecretKeySpec secret;

    private CommandKey(byte[] bytes) {
        secret = new SecretKeySpec(bytes, ALGORITHM);
    }

    /** Returns the key made of these 32 bytes. */
    public static CommandKey of(byte[] bytes) {
        if (bytes.length != BYTES) {
            throw new IllegalArgumentException("a command key has " + BYTES + " bytes, not " + bytes.length);
        }
        return new CommandKey(bytes);
    }

    /** Reads a file of 64 hex digits, in whatever way an editor has saved them. */
    public static CommandKey read(Path file) throws IOException {
        String subject = "command key " + file;
        if (!Files.isRegularFile(file)) {
            throw new IOException(subject + (Files.exists(file) ? " is not a file" : " does not exist") + CURE);
        }
        byte[] content;
        try (InputStream in = Files.newInputStream(file)) {
            content = in.readNBytes(MAX_FILE_BYTES + 1);
        } catch (IOException e) {
            throw new IOException(subject + " cannot be read (" + cause(e) + "); check its owner and permissions", e);
        }
        if (content.length > MAX_FILE_BYTES) {
            throw new IOException(subject + " is over " + MAX_FILE_BYTES + " bytes, too large for a key" + CURE);
        }
        String digits = PADDING.matcher(new String(content, ISO_8859_1)).replaceAll("");
        if (!digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IOException(subject + " holds something other than hex digits" + CURE);
        }
        if (digits.length() != 2 * BYTES) {
            throw new IOException(subject + " has " + digits.length() + " hex digits, not " + 2 * BYTES + CURE);
        }
        return of(HexFormat.of().parseHex(digits));
    }

    /** Returns whether a file's bytes, as ISO 8859-1, are those of a key. */
    public static boolean isKey(String content) {
        return PADDING.matcher(content).replaceAll("").matches("\\p{XDigit}{" + 2 * BYTES + "}");
    }

    /** Writes a new random key that only its owner can ever have read. An existing file is left as it is. */
    public static void create(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(
                    null, null, file + " already exists, and a key is never overwritten; choose another name");
        }
        byte[] bytes = new byte[BYTES];
        new SecureRandom().nextBytes(bytes);
        write(bytes, file);
    }

    /** Returns the key that follows this one: the HMAC-SHA256 of {@code rotate} and the salt. */
    public CommandKey rotated(byte[] salt) {
        Mac mac = mac();
        mac.update("rotate".getBytes(US_ASCII));
        return of(mac.doFinal(salt));
    }

    /** Returns 16 hex digits that tell this key from others, and show nothing of it. */
    public String fingerprint() {
        return HexFormat.of().formatHex(mac().doFinal("fingerprint".getBytes(US_ASCII)), 0, 8);
    }

    /** Returns the HMAC-SHA256 of the first bytes of a message. */
    public byte[] tag(byte[] message, int length) {
        Mac mac = mac();
        mac.update(message, 0, length);
        return mac.doFinal();
    }

    /** Writes this key to a file that does not exist yet, for its owner only. */
    public void save(Path file) throws IOException {
        write(secret.getEncoded(), file);
    }

    private static void write(byte[] bytes, Path file) throws IOException {
        var ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
        try {
            Path parent = file.toAbsolutePath().getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            try (OutputStream out =
                    Channels.newOutputStream(Files.newByteChannel(file, Set.of(CREATE_NEW, WRITE, SYNC), ownerOnly))) {
                out.write((HexFormat.of().formatHex(bytes) + "\n").getBytes(US_ASCII));
            }
        } catch (IOException | UnsupportedOperationException e) {
            throw new IOException(
                    "command key " + file + " cannot be written (" + cause(e) + "); choose a folder that you can write",
                    e);
        }
    }

    /** Returns a new HMAC-SHA256 under this key. */
    Mac mac() {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has " + ALGORITHM, e);
        }
    }

    @Override
    public String toString() {
        return "CommandKey[hidden]";
    }

    /** The JDK gives these two causes in the exception's type alone. */
    private static String cause(Exception e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e.getMessage() + (e instanceof FileAlreadyExistsException ? " is in the way" : "");
    }
}
