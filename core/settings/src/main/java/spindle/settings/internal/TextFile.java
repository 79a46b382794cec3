package spindle.settings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a small text file, however an editor has saved it. */
public final class TextFile {
    /** Stands for bytes that are not UTF-8. They do no harm in a comment, and their code page is not guessed. */
    public static final char UNREADABLE = '\uFFFD';

    public static final int MOST_BYTES = 1_000_000;

    private TextFile() {}

    /** Returns the text, with no byte-order mark and with each line ended by a newline alone. */
    public static String read(Path file) throws InvalidFileException {
        if (Files.isDirectory(file)) {
            throw refusal(file, "is a folder, not a file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw refusal(file, "does not exist");
        } catch (AccessDeniedException e) {
            throw refusal(file, "may not be read by this user");
        } catch (IOException e) {
            throw refusal(file, "cannot be read: " + e.getMessage());
        }
        if (bytes.length > MOST_BYTES) {
            throw refusal(file, "is over the limit of 1 MB; remove what you do not need from it");
        }
        return decode(bytes, file);
    }

    /** As {@link #read}, for bytes already read from the file. */
    public static String decode(byte[] bytes, Path file) throws InvalidFileException {
        String text = new String(bytes, charset(bytes)).replace("\uFEFF", "");
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == '\u001A' || text.charAt(end - 1) == 0)) {
            end--;
        }
        if (text.lastIndexOf(0, end - 1) >= 0) {
            throw refusal(file, "is not a text file");
        }
        return text.substring(0, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    // Without a mark, UTF-16 shows by the zero that goes with its first character, which is ASCII in these files.
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return UTF_8;
        }
        int first = ByteBuffer.wrap(bytes).getInt();
        if (first == 0xFFFE0000 || first == 0x0000FEFF) {
            return Charset.forName("UTF-32");
        }
        if (first >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return first >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    }

    private static InvalidFileException refusal(Path file, String why) {
        return new InvalidFileException(List.of(file + ": " + why));
    }
}
