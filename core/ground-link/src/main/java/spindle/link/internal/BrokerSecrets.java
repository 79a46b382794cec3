package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the small text files that hold certificates, passwords and tokens. No message shows their content. */
public final class BrokerSecrets {
    private static final int MAX_BYTES = 1 << 20;

    private BrokerSecrets() {}

    /** Returns a file's one line, without the blank lines and the white space around it. */
    public static String line(String what, Path file) throws IOException {
        String text = text(what, file).strip();
        if (text.lines().count() != 1) {
            throw new IOException(what + " " + file + (text.isEmpty() ? " is empty" : " has several lines")
                    + "; it must hold only the secret");
        }
        return text;
    }

    static Optional<String> password(MqttCredentials credentials) throws IOException {
        return credentials.passwordFile().isPresent()
                ? Optional.of(line("password file", credentials.passwordFile().get()))
                : credentials.password();
    }

    /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
    static String text(String what, Path file) throws IOException {
        String subject = what + " " + file;
        if (!Files.isRegularFile(file)) {
            throw new IOException(subject + (Files.exists(file) ? " is not a file" : " does not exist"));
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException(subject + " cannot be read; check its owner and permissions", e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IOException(subject + " is over 1 MiB, too large for one");
        }
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
        try {
            return (wide ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replace("\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new IOException(subject + " is not text; save it as UTF-8, and a certificate or key as PEM", e);
        }
    }
}
