package spindle.wheeltool.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import spindle.wheeltool.internal.output.OutputFile;

/**
 * The raw bytes that {@code peek --out} writes. They have no header to be known by, so their checksum goes in an extended
 * attribute. Where that is missing, a file counts as an earlier dump if it is as long as this one and is not text.
 */
final class DumpFile {
    private static final String ATTRIBUTE = "user:spindle.peek";

    private DumpFile() {}

    static void write(Path file, byte[] data, boolean force) throws IOException {
        OutputFile.checkReplaceable(file, head -> force || isDump(file, head, data), Verb.CURE_FOR_A_FILE);
        Files.write(file, data);
        try {
            Files.setAttribute(file, ATTRIBUTE, checksum(data));
        } catch (IOException | UnsupportedOperationException noAttributes) {
            // The length stands in for the attribute.
        }
    }

    private static boolean isDump(Path file, String head, byte[] next) {
        try {
            return Files.getAttribute(file, ATTRIBUTE) instanceof byte[] mark
                    && Arrays.equals(mark, checksum(Files.readAllBytes(file)));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unmarked) {
            boolean text = head.chars().noneMatch(c -> c < '\t');
            return file.toFile().length() == next.length && (!text || head.equals(new String(next, ISO_8859_1)));
        }
    }

    private static byte[] checksum(byte[] data) {
        CRC32 crc = new CRC32();
        crc.update(data);
        return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
    }
}
